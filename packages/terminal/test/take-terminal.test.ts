import { once } from "node:events";
import { connect, createServer } from "node:net";
import { createTerminal } from "@ttykit/testing";
import { expect, onTestFinished, test, vi } from "vitest";
import { adaptTerminal, clearScreen, isInteractive, print, readKey, takeTerminal } from "../src";

function echoKeys(streams, options = {}) {
  const keys = [];
  const view = vi.fn(() => ({ lines: [`> ${keys.join(" ")}`] }));
  const hold = takeTerminal({ ...streams, view, onKey: (key) => keys.push(key.name), ...options });
  onTestFinished(() => hold.close());
  return { hold, keys, view };
}

test("draws once for a batch of keys, and restores the terminal on close", async () => {
  const terminal = createTerminal();
  const { hold, view } = echoKeys(terminal.streams);
  expect((await terminal.screen()).cursor.visible).toBe(false);
  expect(terminal).toMatchObject({ raw: true, bracketedPaste: true });
  terminal.type("abc");
  await terminal.waitFor("> a b c");
  expect(view).toHaveBeenCalledTimes(2);
  hold.close({ lines: ["done"] });
  expect(terminal).toMatchObject({ raw: false, bracketedPaste: false });
  expect(await terminal.screen()).toMatchObject({
    rows: ["done"],
    cursor: { row: 1, visible: true },
  });
});

test("a sequence or a character split over reads is one key, and a lone Esc acts within 100 ms", async () => {
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
  onTestFinished(() => void vi.useRealTimers());
  const terminal = createTerminal();
  const { keys } = echoKeys(terminal.streams);
  for (const byte of Buffer.from("\x1b[A日\x1b")) {
    terminal.type(Uint8Array.of(byte));
    await new Promise(setImmediate);
    vi.advanceTimersByTime(20);
  }
  expect(keys).toEqual(["up", "日"]);
  vi.advanceTimersByTime(79);
  await new Promise(setImmediate);
  expect(keys).toEqual(["up", "日", "escape"]);
});

test("keys after the last one used stay in the stream", async () => {
  const terminal = createTerminal();
  const { hold } = echoKeys(terminal.streams, { onKey: () => hold.close() });
  terminal.type("a\x1b[Abc");
  await terminal.screen();
  expect(String((await once(terminal.streams.input, "data"))[0])).toBe("\x1b[Abc");
});

test("takeText takes the printable run, and stops at a control", async () => {
  const terminal = createTerminal();
  const runs = [];
  const { hold } = echoKeys(terminal.streams, {
    onKey: (key) => runs.push(key.name, hold.takeText()),
  });
  terminal.type("ab日\rc");
  await terminal.screen();
  expect(runs).toEqual(["a", "b日", "enter", "c"]);
});

test("paused keys wait in order, and Ctrl-C overtakes them", async () => {
  const terminal = createTerminal();
  const { hold, keys } = echoKeys(terminal.streams);
  await terminal.waitFor(">");
  hold.pause();
  terminal.type("a");
  terminal.paste("\x03");
  await terminal.screen();
  expect(keys).toEqual([]);
  hold.resume();
  await terminal.waitFor("> a paste");
  hold.pause();
  terminal.press("b", "ctrl+c");
  await terminal.screen();
  expect(keys).toEqual(["a", "paste", "ctrl+c"]);
});

test("a paste past the limit is reported, and none of it is run as keys", async () => {
  const terminal = createTerminal();
  const onPasteOverflow = vi.fn();
  const { keys } = echoKeys(terminal.streams, { pasteLimit: 10, onPasteOverflow });
  for (const part of ["\x1b[200~", "x".repeat(50), "\rrm\r\x1b[2", "01~a"]) terminal.type(part);
  await terminal.screen();
  expect(keys).toEqual(["a"]);
  expect(onPasteOverflow).toHaveBeenCalledOnce();
});

test("Ctrl-C gets out of a paste that never ends", async () => {
  vi.useFakeTimers({ toFake: ["Date"] });
  onTestFinished(() => void vi.useRealTimers());
  const terminal = createTerminal();
  const { keys } = echoKeys(terminal.streams);
  terminal.type("\x1b[200~cut off");
  await terminal.screen();
  vi.advanceTimersByTime(2000);
  terminal.press("ctrl+c");
  await terminal.screen();
  expect(keys).toEqual(["ctrl+c"]);
});

test("a newer hold parks the older one, and print goes above whichever is live", async () => {
  const terminal = createTerminal();
  const outer = echoKeys(terminal.streams);
  terminal.type("a");
  await terminal.waitFor("> a");
  const inner = echoKeys(terminal.streams);
  terminal.type("b");
  outer.hold.print("one");
  print("two", terminal.streams);
  expect((await terminal.screen()).rows).toEqual(["one", "two", "> b"]);
  inner.hold.close({ lines: ["inner"] });
  terminal.type("c");
  expect((await terminal.screen()).rows).toEqual(["one", "two", "inner", "> a c"]);
});

test("lend gives the terminal away, and takes it back also after a throw", async () => {
  const terminal = createTerminal();
  const { hold } = echoKeys(terminal.streams);
  const loan = hold.lend(async () => {
    expect(terminal.raw).toBe(false);
    terminal.type("k");
    terminal.streams.output.write(`got ${(await readKey(terminal.streams)).name}`);
    throw new Error("failed");
  });
  await expect(loan).rejects.toThrow("failed");
  expect((await terminal.screen()).rows).toEqual(["got k", ">"]);
  expect(terminal.raw).toBe(true);
});

test.each(["onKey", "view"])(
  "a throw in %s closes the hold and reaches onEnd",
  async (callback) => {
    const terminal = createTerminal();
    const error = new Error("bug");
    const onEnd = vi.fn();
    echoKeys(terminal.streams, {
      onEnd,
      [callback]: () => {
        throw error;
      },
    });
    terminal.type("a");
    await terminal.screen();
    expect(onEnd.mock.calls).toEqual([[error]]);
    expect(terminal.raw).toBe(false);
  },
);

test.each([
  [{}, true],
  [{ TERM: "dumb" }, false],
  [{ TTYKIT_PLAIN: "1" }, false],
])("with %j, interactive is %s", async (env, interactive) => {
  const terminal = createTerminal({ env });
  expect(isInteractive(terminal.streams)).toBe(interactive);
  terminal.streams.output.write("text");
  clearScreen(terminal.streams.output);
  expect((await terminal.screen()).text).toBe(interactive ? "" : "text");
});

test("a socket serves as a terminal, until it hangs up", async () => {
  const server = createServer().listen(0, "127.0.0.1");
  onTestFinished(() => void server.close());
  await once(server, "listening");
  const client = connect(server.address().port, "127.0.0.1");
  const [socket] = await once(server, "connection");
  const terminal = createTerminal();
  terminal.streams.input.pipe(client).pipe(terminal.streams.output);

  const remote = adaptTerminal(socket, { columns: 80, rows: 24 });
  expect(isInteractive(remote)).toBe(true);
  const onEnd = vi.fn();
  echoKeys(remote, { view: (size) => ({ lines: [`${size.columns} columns`] }), onEnd });
  await terminal.waitFor("80 columns");
  remote.resize({ columns: 40, rows: 10 });
  expect((await terminal.waitFor("40 columns")).rows).toHaveLength(1);
  client.resetAndDestroy();
  await vi.waitFor(() => expect(onEnd.mock.calls).toEqual([[undefined]]), { timeout: 30_000 });
});
