import { createTerminal } from "@ttykit/testing";
import { expect, onTestFinished, test, vi } from "vitest";
import { shareScreen, takeTerminal } from "../src";
import { onPty } from "./pty";

const FRAME = { lines: ["title", "> text"], cursor: { line: 1, offset: 4 } };

async function held(options = {}) {
  const terminal = createTerminal({ columns: 20, rows: 8 });
  const hold = takeTerminal({ ...terminal.streams, view: () => FRAME, ...options });
  onTestFinished(() => hold.close());
  await terminal.screen();
  return { terminal, hold, output: terminal.streams.output };
}

const bytes = (text) => Array.from(Buffer.from(text), (byte) => Uint8Array.of(byte));

test.each([
  ["lines", ["one\r\n", "two\r\nthree\r\n"]],
  ["a line in pieces", ["Loading", ".", ".", " done\r\n", "next"]],
  ["a progress bar", ["\r10%", "\r20%", "100%\r", "\r\x1b[K", "5\b6", "\x1b[2K\x1b[1Gend"]],
  ["a line that wraps", ["x".repeat(15), "y".repeat(5), "z", "w".repeat(19), "\r\n", "!"]],
  ["tabs and wide characters", ["a\t", "日本", "é"]],
  ["single bytes", bytes("é日😀\x1b[31mred\x1b[0m\r\n!")],
  ["a block that is rewritten", ["a\r\nb\r\n", "\x1b[2A\x1b[JA\r\nB\r\n"]],
  ["a title and a bell", ["\x1b]0;name\x07", "\x07", "a"]],
  ["more than a screen", Array.from({ length: 12 }, (_, index) => `${index}\r\n`)],
])("%s: the screen is as with no frame, and the frame is under it", async (_name, chunks) => {
  const { terminal, output } = await held();
  const bare = createTerminal({ columns: 20, rows: 40 });
  for (const chunk of chunks) {
    output.write(chunk);
    bare.streams.output.write(chunk);
    const expected = [...(await bare.screen()).rows, ...FRAME.lines].slice(-8);
    const { rows, cursor } = await terminal.screen();
    expect([rows, cursor.column]).toEqual([expected, 4]);
  }
});

test("writes and prints keep their order, and a burst is drawn once", async () => {
  const view = vi.fn(() => FRAME);
  const { terminal, hold, output } = await held({ view });
  hold.print("a");
  output.write("b");
  hold.print("c");
  output.write("640d0a", "hex");
  expect((await terminal.screen()).rows).toEqual([..."abcd", ...FRAME.lines]);
  expect(view).toHaveBeenCalledTimes(2);
});

test("callbacks are called, and a bad chunk is refused by the stream", async () => {
  const { output } = await held();
  await new Promise((resolve) => output.write("a", resolve));
  await new Promise((resolve) => output.write("\x1b[", "utf8", resolve));
  expect(() => output.write(1)).toThrow(expect.objectContaining({ code: "ERR_INVALID_ARG_TYPE" }));
});

test.each([
  [undefined, ["half done"]],
  [{ lines: ["last"] }, ["half", "last", " done"]],
])("an open line outlasts a close with %j", async (last, rows) => {
  const { terminal, hold, output } = await held();
  output.write("half");
  await terminal.screen();
  hold.close(last);
  output.write(" done");
  expect((await terminal.screen()).rows).toEqual(rows);
});

test("a view may log", async () => {
  const terminal = createTerminal();
  const view = () => terminal.streams.output.write("drawn\r\n") && FRAME;
  using _hold = takeTerminal({ ...terminal.streams, view });
  expect((await terminal.screen()).rows).toEqual(["drawn", ...FRAME.lines]);
});

test("the stream is its own again during a loan, after a close, and with the switch off", async () => {
  const { hold, output } = await held();
  expect(Object.hasOwn(output, "write")).toBe(true);
  expect(await hold.lend(() => Object.hasOwn(output, "write"))).toBe(false);
  hold.close();
  expect(Object.hasOwn(output, "write")).toBe(false);
  expect(Object.hasOwn((await held({ captureOutput: false })).output, "write")).toBe(false);
});

test("a wrapper that is added during a hold stays, and goes on working", async () => {
  const { terminal, hold, output } = await held();
  const inner = output.write;
  const outer = vi.fn((...args) => inner.apply(output, args));
  output.write = outer;
  hold.close();
  output.write("after");
  expect([output.write, (await terminal.screen()).rows]).toEqual([outer, ["after"]]);
});

test.each([[[]], [["--tty"]]])("the console and stderr go above a real frame %j", async (flags) => {
  const { terminal } = onPty(process.execPath, ["test/fixtures/logger.mjs", ...flags]);
  await terminal.waitFor("frame", { timeout: 30_000 });
  terminal.type("l");
  const logged = ["log", "error", "out err"];
  await terminal.waitFor(({ rows }) => rows.join() === [...logged, "frame"].join());
  terminal.type("x");
  expect((await terminal.waitFor("restored")).rows).toEqual([...logged, "frame", "restored true"]);
});

test("a drawing that shares the screen makes way for writes and for a hold", async () => {
  const terminal = createTerminal();
  const { output } = terminal.streams;
  const draw = () => output.write("> own");
  const share = shareScreen({ output, draw, erase: () => output.write("\r\x1b[K") });
  share.paint(draw);
  output.write("log\r\n");
  expect((await terminal.screen()).rows).toEqual(["log", "> own"]);
  const hold = takeTerminal({ output, view: () => FRAME });
  share.paint(draw);
  expect((await terminal.screen()).rows).toEqual(["log", ...FRAME.lines]);
  hold.close();
  expect((await terminal.screen()).rows).toEqual(["log", "> own"]);
  share.close();
  expect([terminal.bracketedPaste, Object.hasOwn(output, "write")]).toEqual([false, false]);
});
