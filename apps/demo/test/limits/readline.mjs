import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { createEditor } from "@ttykit/readline";
import { createTerminal } from "@ttykit/testing";
import { fakeClock, settle } from "./lib/clock.mjs";
import { collector, MB, numbered, pasteInto, pipeOf, typeInto } from "./lib/data.mjs";
import * as files from "./lib/readline-files.mjs";

async function edit(options, size) {
  const terminal = createTerminal(size);
  const editor = createEditor({ ...terminal.streams, ...options });
  const line = editor.readLine();
  await terminal.waitFor(() => terminal.raw, { timeout: Infinity });
  const accept = () => {
    terminal.press("enter");
    return line;
  };
  return { terminal, editor, accept };
}

const letters = (count) => "x".repeat(count);
const count = (text, character) => text.split(character).length - 1;

export const heavy = {
  ...files.heavy,

  async "A line"() {
    const { terminal, accept } = await edit();
    await pasteInto(terminal, 64 * MB);
    terminal.press("y");
    await terminal.waitFor("limited to 64 MB");
    assert.equal((await accept()).length, 64 * MB);

    const plain = createEditor({ input: pipeOf(64 * MB, "\n", Infinity), output: collector() });
    assert.equal((await plain.readLine()).length, 64 * MB);
    await assert.rejects(plain.readLine(), { code: "LINE_TOO_LONG" });

    createEditor({ limit: 256 * MB });
    assert.throws(() => createEditor({ limit: 256 * MB + 1 }), RangeError);
  },

  async "A bracketed paste"() {
    const { terminal, accept } = await edit({ initial: "kept" });
    // Two bytes each, so the paste is too long though its characters would fit.
    await pasteInto(terminal, "é".repeat(32 * MB + 1));
    await terminal.waitFor("limited to 64 MB");
    assert.equal(await accept(), "kept");
  },

  async "A paste that is not bracketed"() {
    const { terminal, editor, accept } = await edit();
    const clock = fakeClock();
    await typeInto(terminal, 65 * MB);
    await clock.advance(499);
    await typeInto(terminal, "\r");
    assert.equal(editor.state.text.length, 64 * MB);
    await clock.advance(500);
    assert.equal((await accept()).length, 64 * MB);
  },
};

export const light = {
  ...files.light,

  async "A line that wraps only at its rows' ends"() {
    const shortRows = async (length) => {
      const { terminal } = await edit({ wrap: "words", initial: letters(length) });
      return (await terminal.screen()).rows.filter((row) => row.length < 79).length;
    };
    assert.deepEqual([await shortRows(8192), await shortRows(8193)], [1, 2]);
  },

  async "An abbreviation, or a trigger with its query"() {
    const abbreviations = { [letters(256)]: "short", [letters(257)]: "long" };
    const { terminal, accept } = await edit({ abbreviations, initial: letters(256) });
    terminal.press("space");
    terminal.paste(letters(257));
    await terminal.screen();
    terminal.press("space");
    assert.equal(await accept(), `short ${letters(257)} `);
  },

  async "Pastes that fold again when they come back"() {
    const { terminal } = await edit({ foldPastes: { characters: 3 } }, { columns: 400, rows: 4 });
    for (let index = 100; index <= 120; index++) terminal.paste(`<${index}>`);
    terminal.press("ctrl+u", "ctrl+y");
    assert.equal((await terminal.screen()).text, `> <100>${"[5 characters]".repeat(20)}`);
  },

  async "Text for the clipboard"() {
    const { terminal } = await edit({
      selection: true,
      clipboard: true,
      initial: letters(100_000),
    });
    terminal.press("shift+home", "alt+w", "end", "y", "shift+home", "alt+w");
    await terminal.waitFor("limited to 100000");
    assert.equal(count(terminal.written, "\x1b]52;"), 1);
  },

  async "Highlighted text"() {
    const highlight = (text) => [{ start: 0, end: text.length, format: "bold" }];
    const { terminal, accept } = await edit({ initial: letters(100_000), highlight });
    assert.equal((await terminal.screen()).styleAt(5, 5).bold, true);
    terminal.press("y");
    assert.equal((await terminal.waitFor("y")).styleAt(5, 5).bold, undefined);
    await accept();
  },

  async "Text left on screen after a read"() {
    const leftBy = async (length) => {
      const { terminal, accept } = await edit({ initial: letters(length) });
      assert.equal((await accept()).length, length);
      const { scrollback, text } = await terminal.screen();
      return count(scrollback.join("") + text, "x");
    };
    assert.equal(await leftBy(100_000), 100_000);
    const left = await leftBy(100_001);
    assert.ok(left > 80 * 20 && left <= 80 * 24);
  },

  async "Text that gets a suggestion"() {
    const suggest = (text) => `${text}-offer`;
    const { terminal, accept } = await edit({ initial: letters(4095), suggest });
    terminal.press("y");
    await terminal.waitFor("y-offer");
    terminal.press("z");
    assert.doesNotMatch((await terminal.waitFor("yz")).text, /offer/);
    await accept();
  },

  async "Masked text that is drawn"() {
    const { terminal, accept } = await edit({ mask: "*" }, { columns: 200, rows: 100 });
    await pasteInto(terminal, 10_001);
    assert.equal(count((await terminal.waitFor("*")).text, "*"), 10_000);
    assert.equal(await accept(), letters(10_001));
  },

  async "Offset in a line that Up and Down keep"() {
    const { terminal, editor, accept } = await edit({
      initial: `${letters(5000)}\n${letters(4097)}`,
    });
    terminal.press("up");
    await settle();
    assert.equal(editor.state.cursor, 4096);
    await accept();
  },

  async "Numeric argument"() {
    const repeated = async (digits) => {
      const { terminal, accept } = await edit();
      terminal.press(...[...digits].map((digit) => `alt+${digit}`), "x");
      return (await accept()).length;
    };
    assert.equal(await repeated("1000000"), 1_000_000);
    assert.equal(await repeated("1000001"), 1);
  },

  async "Keys replayed by macros for one key"() {
    writeFileSync("macros", '"a": "xa"');
    const { terminal, accept } = await edit({ inputrc: "macros" });
    terminal.press("a");
    await terminal.waitFor("A macro was stopped", { timeout: Infinity });
    assert.equal((await accept()).length, 50_000);
  },

  async "Kill ring"() {
    const { terminal, editor, accept } = await edit();
    for (const word of numbered(11)) terminal.type(`${word}\x15`);
    const yanked = [];
    for (const key of ["ctrl+y", ...Array(10).fill("alt+y")]) {
      terminal.press(key);
      await settle();
      yanked.push(Number(editor.state.text));
    }
    assert.deepEqual(yanked, [11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 11]);
    await accept();
  },

  async Menu() {
    const candidates = numbered(100_000, "item");
    const complete = ({ cursor }) => ({ start: 0, end: cursor, candidates });
    const { terminal, editor } = await edit({ initial: "item", complete });
    const menuOf = ({ rows }) => rows.slice(1).filter((row) => /item\d/.test(row));
    terminal.press("tab");
    const first = menuOf(await terminal.waitFor(/item\d/));
    terminal.press(...Array(12).fill("down"));
    const later = menuOf(await terminal.screen());
    assert.deepEqual([first.length, later.length], [10, 10]);
    assert.notEqual(later[0], first[0]);
    editor.close();
  },

  async "Keys waiting for an async completer"() {
    let asked;
    const complete = ({ signal }) => {
      asked = signal;
      return new Promise(() => {});
    };
    const { terminal, editor, accept } = await edit({ complete });
    const clock = fakeClock();
    terminal.press("tab", "a");
    await clock.expectAfter(250, () => editor.state.text === "a");
    assert.ok(asked.aborted);
    await accept();
  },

  async "Wait for the rest of a chord whose first key is bound too"() {
    const bindings = { f5: ({ insert }) => insert("alone"), "f5 a": "undo" };
    const { terminal, editor, accept } = await edit({ bindings });
    const clock = fakeClock();
    terminal.press("f5");
    await clock.expectAfter(500, () => editor.state.text === "alone");
    await accept();
  },

  async "An unfinished line held by `editor.stream`"() {
    const { terminal, editor, accept } = await edit();
    editor.stream.write(letters(65_536));
    assert.doesNotMatch((await terminal.screen()).text, /x/);
    editor.stream.write("y");
    await terminal.waitFor("xy");
    await accept();
  },
};
