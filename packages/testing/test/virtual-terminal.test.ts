import { createInterface } from "node:readline/promises";
import { expect, test } from "vitest";
import { createTerminal } from "../src";

test("drives a program that knows nothing of ttykit", async () => {
  const terminal = createTerminal();
  const lines = createInterface(terminal.streams);
  const answer = lines.question("name? ");
  await terminal.waitFor("name? ");
  expect(terminal.raw).toBe(true);
  terminal.type("da");
  terminal.press("ctrl+a", "A");
  expect((await terminal.screen()).cursor).toEqual({ row: 0, column: 7, visible: true });
  terminal.press("enter");
  expect(await answer).toBe("Ada");
  lines.close();
  expect(terminal.raw).toBe(false);
});

test.each([
  ["abc", 3],
  ["日本", 4],
  ["e\u0301", 1],
  ["⚡", 2],
  ["❤️", 2],
  ["1️⃣", 2],
  ["👍🏽", 2],
  ["👩‍👩‍👧", 2],
  ["🇯🇵🇫🇷", 4],
])("%s takes %i cells", async (text, cells) => {
  const terminal = createTerminal();
  terminal.streams.output.write(text);
  expect(await terminal.screen()).toMatchObject({ rows: [text], cursor: { column: cells } });
});

test("a screen is a snapshot with styles, scrollback and the cursor", async () => {
  const terminal = createTerminal({ rows: 2 });
  terminal.streams.output.write("a\nb\n\x1b[1;31mc\x1b[0;48;2;0;0;255md\x1b[m\x1b[?25l");
  const screen = await terminal.screen();
  terminal.streams.output.write("\x1b[2J");
  await terminal.screen();
  expect(screen).toMatchObject({
    rows: ["b", "cd"],
    scrollback: ["a"],
    cursor: { visible: false },
  });
  expect(screen.styleAt(1, 0)).toEqual({ color: 1, bold: true });
  expect(screen.styleAt(1, 1)).toEqual({ background: "#0000ff" });
  expect(screen.styleAt(0, 0)).toEqual({});
});

test("brackets a paste only when asked to", () => {
  const terminal = createTerminal();
  terminal.paste("a\nb");
  terminal.streams.output.write("\x1b[?2004h");
  terminal.paste("c");
  expect(String(terminal.streams.input.read())).toBe("a\rb\x1b[200~c\x1b[201~");
});

test.each([
  [true, "\x1b[1;3R"],
  [false, "null"],
])("answersQueries: %s", async (answersQueries, reply) => {
  const terminal = createTerminal({ answersQueries });
  terminal.streams.output.write("ab\x1b[6n");
  await terminal.screen();
  expect(String(terminal.streams.input.read())).toBe(reply);
});

test("a resize reaches the program and the screen", async () => {
  const terminal = createTerminal();
  const { output } = terminal.streams;
  output.on("resize", () => output.write(`${output.columns} columns`));
  await terminal.resize({ columns: 5, rows: 4 });
  expect((await terminal.screen()).rows).toEqual(["5 col", "umns"]);
});

test("waits for later output, and a timeout shows the screen", async () => {
  const terminal = createTerminal();
  const waiting = terminal.waitFor(/la.e/);
  await terminal.screen();
  terminal.streams.output.write("late");
  expect((await waiting).text).toBe("late");
  await expect(terminal.waitFor("never", { timeout: 5 })).rejects.toMatchObject({
    code: "TIMEOUT",
    message: expect.stringMatching(/"never".*\nlate$/),
  });
});

test("an unknown key name is refused", () => {
  expect(() => createTerminal().press("entre")).toThrow('Unknown key "entre"');
});
