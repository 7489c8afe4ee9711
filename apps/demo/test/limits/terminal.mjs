import assert from "node:assert/strict";
import { decodeKeys, readKey, readPlainLine, takeTerminal } from "@ttykit/terminal";
import { createTerminal } from "@ttykit/testing";
import { fakeClock } from "./lib/clock.mjs";
import { MB, pasteInto, pipeOf, typeInto } from "./lib/data.mjs";

function hold({ lines = ["frame"], ...options } = {}) {
  const terminal = createTerminal(options);
  const events = [];
  const held = takeTerminal({
    ...terminal.streams,
    view: () => ({ lines }),
    onKey: ({ name, text }) => events.push(name === "paste" ? text.length : name),
    onPasteOverflow: () => events.push("overflow"),
  });
  return { terminal, events, close: () => held.close() };
}

export const heavy = {
  async "A bracketed paste"() {
    const { terminal, events, close } = hold();
    // Line ends cost the most, since each is converted.
    await pasteInto(terminal, "\r".repeat(64 * MB));
    await pasteInto(terminal, 64 * MB + 1);
    // More than the cap, so this passes only if the paste is not kept.
    await pasteInto(terminal, 1100 * MB);
    await typeInto(terminal, "a");
    assert.deepEqual(events, [64 * MB, "overflow", "overflow", "a"]);
    close();
  },

  async "A plain line"() {
    // Latin-1 costs the most to decode.
    const latin1 = Buffer.alloc(64 * MB, "café au ", "latin1");
    const input = pipeOf(latin1, "\n", 64 * MB + 1, "\n", 1100 * MB, "\nnext\n", Infinity);
    assert.equal((await readPlainLine({ input })).length, 64 * MB);
    await assert.rejects(readPlainLine({ input }), { code: "LINE_TOO_LONG" });
    await assert.rejects(readPlainLine({ input }), { code: "LINE_TOO_LONG" });
    assert.equal(await readPlainLine({ input }), "next");
    await assert.rejects(readPlainLine({ input }), { code: "LINE_TOO_LONG" });
  },
};

export const light = {
  "An escape sequence in the input"() {
    const reply = (length) => `\x1b]0;${"x".repeat(length - 4)}\x07`;
    assert.deepEqual(decodeKeys(reply(4096)), []);
    const keys = decodeKeys(reply(4097));
    assert.equal(keys.map(({ raw }) => raw).join(""), reply(4097));
    assert.equal(keys.length, 4097);
  },

  async "Wait after a lone Esc"() {
    const terminal = createTerminal();
    const clock = fakeClock();
    terminal.type("\x1b");
    const key = await clock.settlesAfter(50, readKey(terminal.streams));
    assert.equal(key.name, "escape");
  },

  async "Wait for the rest of a begun sequence"() {
    const { terminal, events, close } = hold();
    const clock = fakeClock();
    terminal.type("\x1b[1");
    await clock.expectAfter(500, () => events.length > 0);
    assert.deepEqual(events, ["alt+[", "1"]);
    close();
  },

  async "Silence inside a paste"() {
    const { terminal, events, close } = hold();
    const clock = fakeClock();
    terminal.type("\x1b[200~text");
    await clock.advance(1000);
    await typeInto(terminal, "\x03");
    assert.deepEqual(events, []);
    await clock.advance(1001);
    await typeInto(terminal, "\x03", "a");
    assert.deepEqual(events, ["ctrl+c", "a"]);
    close();
  },

  async "Wait for the terminal's answers after a resize"() {
    const line = "x".repeat(30);
    const { terminal, close } = hold({ columns: 40, answersQueries: false, lines: [line, "end"] });
    const { output } = terminal.streams;
    await terminal.waitFor("end");
    const clock = fakeClock();
    const drawn = terminal.written.length;
    output.columns = 20;
    output.emit("resize");
    await clock.expectAfter(150, () => terminal.written.includes("end", drawn));
    close();
  },
};
