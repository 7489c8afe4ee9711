import { createTerminal, type Screen } from "@ttykit/testing";
import fc from "fast-check";
import { expect, test } from "vitest";
import { createStyler, slice, table, truncate, width, wrap } from "../src/index";

const style = createStyler(true);

function show(lines: readonly string[]): Promise<Screen> {
  const terminal = createTerminal({ columns: 60, rows: 24 });
  terminal.streams.output.write(lines.join("\r\n"));
  return terminal.screen();
}

/** The style of each cell of a row, up to `count`. */
const stylesOf = (screen: Screen, row: number, count: number, from = 0) =>
  Array.from({ length: count }, (_, column) => screen.styleAt(row, from + column));

const SETTINGS = [
  "",
  "0",
  "1",
  "2",
  "22",
  "3;4",
  "4:3",
  "4:0",
  "24",
  "7",
  "31",
  "01;92",
  "39",
  "44",
  "49",
  "38;5;1",
  "1;48;2;0;1;2;9",
  "38:2::1:2:3",
  "0;35",
];
const painted = fc
  .array(
    fc.oneof(
      fc.constantFrom("a", "bc", "def"),
      fc.constantFrom(...SETTINGS).map((on) => `\x1b[${on}m`),
    ),
    { maxLength: 16, size: "max" },
  )
  .map((parts) => parts.join(""));

test("each wrapped row looks alone as it did in the line, and leaves nothing on", async () => {
  await fc.assert(
    fc.asyncProperty(painted, async (text) => {
      const rows = wrap(text, 4);
      const screen = await show([`${text}\x1b[0m`, ...rows.map((row) => `${row}|`)]);
      for (const [index, row] of rows.entries()) {
        const original = stylesOf(screen, 0, width(row), index * 4);
        expect(stylesOf(screen, index + 1, width(row) + 1)).toEqual([...original, {}]);
      }
    }),
  );
});

test("a slice looks as it did in the line, and leaves nothing on", async () => {
  await fc.assert(
    fc.asyncProperty(painted, fc.nat(10), fc.nat(10), async (text, start, length) => {
      const part = slice(text, start, start + length);
      const screen = await show([`${text}\x1b[0m`, `${part}|`]);
      const original = stylesOf(screen, 0, width(part), start);
      expect(stylesOf(screen, 1, width(part) + 1)).toEqual([...original, {}]);
    }),
  );
});

test("a colour crosses spaces and newlines, but not indents", async () => {
  const screen = await show(wrap("\x1b[31ma \x1b[1m b\nc\x1b[0m", 2, { indent: ">" }));
  expect(screen.rows).toEqual([">a", ">b", ">c"]);
  expect(stylesOf(screen, 0, 2)).toEqual([{}, { color: 1 }]);
  expect(stylesOf(screen, 2, 2)).toEqual([{}, { color: 1, bold: true }]);
});

test("an ellipsis has the style of the text before it", async () => {
  const screen = await show([`${truncate(style("red", "abcdef"), 3)}|`]);
  expect(stylesOf(screen, 0, 4)).toEqual([{ color: 1 }, { color: 1 }, { color: 1 }, {}]);
});

test("a hyperlink is opened and closed on each row", () => {
  const [open, close] = ["\x1b]8;;https://example.com\x1b\\", "\x1b]8;;\x1b\\"];
  const text = `${open}one two${close} end`;
  expect(wrap(text, 3)).toEqual([`${open}one${close}`, `${open}two${close}`, "end"]);
  expect(slice(text, 1, 2)).toBe(`${open}n${close}`);
});

test("an outer style resumes after an inner one", async () => {
  const screen = await show([
    `${style("red", `a${style("blue", "b")}c`)}d`,
    `${style("bold", `a${style("dim", "b")}c`)}d`,
    `${style(["green", "underline"], "a\x1b[0mbc")}d`,
  ]);
  const both = { color: 2, underline: true };
  expect(stylesOf(screen, 0, 4)).toEqual([{ color: 1 }, { color: 4 }, { color: 1 }, {}]);
  expect(stylesOf(screen, 1, 4)).toEqual([
    { bold: true },
    { bold: true, dim: true },
    { bold: true },
    {},
  ]);
  expect(stylesOf(screen, 2, 4)).toEqual([both, both, both, {}]);
});

test("a table takes its width and colour from a terminal, and colours stay in their cells", async () => {
  const terminal = createTerminal({ columns: 15, rows: 10 });
  const { output } = terminal.streams;
  const drawn = table({
    output,
    header: [{ title: "a", format: "green" }, "b"],
    borderFormat: "dim",
    rows: [
      ["x", { text: "\x1b[31mone two three", styled: true }],
      ["y", { text: "z", border: { left: ">", format: "yellow" } }],
    ],
  });
  output.write(drawn.replaceAll("\n", "\r\n"));
  const screen = await terminal.screen();
  expect(screen.rows.slice(3, 7)).toEqual([
    "│ x │ one two │",
    "│   │ three   │",
    "├───┼─────────┤",
    "│ y │ > z     │",
  ]);
  expect(screen.styleAt(1, 2)).toEqual({ bold: true });
  expect(screen.styleAt(3, 2)).toEqual({ color: 2 });
  expect(screen.styleAt(4, 6)).toEqual({ color: 1 });
  expect(screen.styleAt(4, 14)).toEqual({ dim: true });
  expect(stylesOf(screen, 6, 3, 6)).toEqual([{ color: 3 }, { color: 3 }, {}]);
});

test.each(["日本語", "e\u0301", "⚡", "👍🏽", "👩‍👩‍👧", "🇯🇵", "ｶﾞ", "한글"])(
  "the cursor after %s is at its width",
  async (text) => {
    expect((await show([text])).cursor.column).toBe(width(text));
  },
);
