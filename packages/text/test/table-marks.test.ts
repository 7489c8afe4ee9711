import { expect, test } from "vitest";
import { type TableSpec, table } from "../src/index";

const cell = (text: unknown, spec = {}) => table({ rows: [[text]], style: "none", ...spec });

test.each([
  ["a\u00a0b", "a<U+00A0>b"],
  ["a\u00a0", "a<U+00A0>"],
  ["\ufeffid", "<U+FEFF>id"],
  ["a\u200bb\u2060c\u00add", "a<U+200B>b<U+2060>c<U+00AD>d"],
  ["1\u202f000\u2003\u3000x", "1<U+202F>000<U+2003><U+3000>x"],
  ["a\u200e\u3164b", "a<U+200E><U+3164>b"],
  ["\u200da \u200c b\u200d", "<U+200D>a <U+200C> b<U+200D>"],
  ["👩\u200d", "👩<U+200D>"],
  ["ok\u{e0041}", "ok<U+E0041>"],
])("the cell %j shows as %s", (text, shown) => {
  expect(cell(text)).toBe(shown);
});

test.each([
  "👩‍👩‍👧",
  "👩🏽‍💻",
  "🏳️‍🌈",
  "1️⃣",
  "\u{1f3f4}\u{e0067}\u{e0062}\u{e0073}\u{e0063}\u{e0074}\u{e007f}",
  "می\u200cخواهم",
  "क्\u200dष",
  "അവന്\u200d",
])("%s keeps its joiners", (text) => {
  expect(cell(text)).toBe(text);
});

test("a link's address is left alone, and so is everything without markInvisible", () => {
  const link = (text: string) => `\x1b]8;;a\u00a0b\x1b\\${text}\x1b]8;;\x1b\\`;
  const styled = { text: link("a\u00a0b"), styled: true };
  expect(cell(styled, { color: true })).toBe(link("a<U+00A0>b"));
  expect(cell("a\u00a0b", { markInvisible: false })).toBe("a\u00a0b");
});

const rows = [["a", "one two"], ["", "six"], "rule", ["c", "ten"]];

test.each<[Partial<TableSpec>, string]>([
  [
    { maxWidth: 11 },
    "+---+-----+,| a | one |,|   | two |,+---+-----+,|   | six |,+---+-----+,| c | ten |,+---+-----+",
  ],
  [{ style: "none", maxWidth: 6 }, "a  one,   two,,   six,-  ---,c  ten"],
  [{ style: "none", maxWidth: 6, separator: "none" }, "a  one,   two,   six,-  ---,c  ten"],
  [{ style: "none", maxWidth: 6, header: ["", { truncate: true }] }, "a  on…,   six,-  ---,c  ten"],
  [{ style: "none" }, "a  one two,   six,-  -------,c  ten"],
])("rows are set apart only when a cell wraps: %j", (spec, lines) => {
  expect(table({ rows, style: "ascii", ...spec }).split("\n")).toEqual(lines.split(","));
});
