import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { EOF, ExpectEofError, ExpectTimeoutError } from "../src";
import { installed, scripted, sh, start, temporaryDirectory } from "./helpers";

test("rows, scrollback and cursor are those of a terminal", async () => {
  const { session, print } = scripted({ screen: true, columns: 10, rows: 3 });
  await print("1\r\n2\r\n3\r\n4\x1b[1;4Hx\x1b[3;1H\x1b[K\x1b[2;2H\x1b[?25l");
  expect(await session.screen()).toEqual({
    rows: ["2  x", "3"],
    text: "2  x\n3",
    scrollback: ["1"],
    cursor: { row: 1, column: 1, visible: false },
  });
});

test.each([
  ["日本", 4],
  ["⚡", 2],
  ["🫠", 2],
  ["e\u0301", 1],
  ["❤️", 2],
  ["👍🏽", 2],
  ["👩‍👩‍👧", 2],
  ["🇳🇿🇯🇵", 4],
  ["1️⃣", 2],
  ["a\u200bb", 2],
])("%s takes %i cells, whole or a code point at a time", async (text, cells) => {
  for (const pieces of [[text], [...text]]) {
    const { session, print } = scripted({ screen: true });
    await print(...pieces, "|");
    const { rows, cursor } = await session.screen();
    expect([rows, cursor.column]).toEqual([[`${text}|`], cells + 1]);
  }
});

test("a query for the cursor's position is answered", async () => {
  const session = sh("printf '\\033[3;7H\\033[6n'; head -c 6", { screen: true, raw: true });
  expect((await session.expect(EOF)).before).toContain("\x1b[3;7R");
});

test("a resize applies after the output that came before it", async () => {
  const { session, print } = scripted({ screen: true, columns: 10 });
  void print("\x1b[99Ca\r\n");
  await session.expect("\n");
  session.resize({ columns: 20, rows: 24 });
  await print("\x1b[99Cb");
  expect((await session.screen()).rows).toEqual(["a".padStart(10), "b".padStart(20)]);
});

test("a timeout and an early end show the screen", async () => {
  const session = sh("echo one; echo two; read -r _", { screen: true });
  await session.waitForScreen(/two/g);
  const error = await session.waitForScreen("three", { timeout: 0 }).catch((caught) => caught);
  expect(error).toBeInstanceOf(ExpectTimeoutError);
  expect(error.message).toContain('"three" on the screen; the screen was:\none\ntwo');
  await session.sendLine();
  await expect(session.waitForScreen("three")).rejects.toThrow(ExpectEofError);
  expect((await session.waitForScreen("two")).rows).toEqual(["one", "two"]);
});

test("the last output before the end is drawn, however much came first", async () => {
  const session = start("seq", ["100000"], { screen: true, limit: 1000 });
  expect((await session.waitForScreen("100000")).scrollback).toHaveLength(1000);
});

test("a condition's error is the wait's, and a session with no screen says so", async () => {
  const failing = () => JSON.parse("{");
  await expect(scripted({ screen: true }).session.waitForScreen(failing)).rejects.toThrow(/JSON/);
  await expect(scripted().session.screen()).rejects.toThrow("{ screen: true }");
});

test.skipIf(!installed("vi"))("vi can be driven", async () => {
  const cwd = temporaryDirectory();
  const env = { PATH: process.env.PATH, HOME: cwd };
  const vi = start("vi", ["note"], { screen: true, cwd, env });
  await vi.waitForScreen(({ rows }) => rows[1] === "~");
  await vi.send("ihello");
  await vi.waitForScreen(({ rows, cursor }) => rows[0] === "hello" && cursor.column === 5);
  await vi.press("escape");
  await vi.waitForScreen(({ cursor }) => cursor.column === 4);
  await vi.sendLine(":wq");
  await vi.wait();
  expect(readFileSync(join(cwd, "note"), "utf8")).toBe("hello\n");
});

test.skipIf(!installed("top"))("top can be driven", async () => {
  const env = { PATH: process.env.PATH, HOME: temporaryDirectory() };
  const top = start("top", [], { screen: true, env });
  await top.waitForScreen(/PID +\w+/);
  await top.send("q");
  expect((await top.wait()).exitCode).toBe(0);
});
