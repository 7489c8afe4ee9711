import fc from "fast-check";
import { expect, test } from "vitest";
import { graphemes, strip, width, wrap } from "../src/index";
import { clusterText, hostileText } from "./arbitraries";

test.each([
  ["", 5, [""]],
  ["one two three", 7, ["one two", "three"]],
  ["one   two", 4, ["one", "two"]],
  ["  one  two ", 20, ["  one  two "]],
  ["one   ", 4, ["one"]],
  ["a\n\nb\r\nc\n", 5, ["a", "", "b", "c", ""]],
  ["a abcdefgh b", 4, ["a", "abcd", "efgh", "b"]],
  ["use --no-color", 12, ["use", "--no-color"]],
  ["a 10\u00a0kB", 6, ["a", "10\u00a0kB"]],
  ["a\tb\tc", 20, ["a       b       c"]],
  ["      ab", 4, ["ab"]],
  ["     abc def", 4, ["abc", "def"]],
  ["a\n    日本", 4, ["a", "日本"]],
  ["\tab", 4, ["ab"]],
  ["      ", 4, [""]],
  ["abc1️⃣e\u0301", 4, ["abc", "1️⃣e\u0301"]],
  ["a 日本語", 5, ["a 日", "本語"]],
  ["日本語。です", 6, ["日本", "語。で", "す"]],
  ["日本「語」", 6, ["日本", "「語」"]],
  ["가나 다라마", 8, ["가나", "다라마"]],
  ["a👩‍👩‍👧🇯🇵", 2, ["a", "👩‍👩‍👧", "🇯🇵"]],
  ["日a", 1, ["日", "a"]],
  ["ab", -2, ["a", "b"]],
])("wrap(%j, %i) gives %j", (text, columns, rows) => {
  expect(wrap(text, columns)).toEqual(rows);
});

test("indents count towards the width, and start again on each line", () => {
  expect(wrap("one two three\nfour", 9, { indent: "- ", hangingIndent: 4 })).toEqual([
    "- one two",
    "    three",
    "- four",
  ]);
  expect(wrap("one two\n\nthree", 7, { indent: "> " })).toEqual(["> one", "> two", ">", "> three"]);
});

test("a long word can stick out whole", () => {
  expect(wrap("see https://example.com now", 8, { longWords: "overflow" })).toEqual([
    "see",
    "https://example.com",
    "now",
  ]);
});

test("a URL that sticks out is not broken at its ideographs", () => {
  expect(wrap("見て https://example.com/日本語 日本語です", 8, { longWords: "overflow" })).toEqual([
    "見て",
    "https://example.com/日本語",
    "日本語で",
    "す",
  ]);
});

test("the first row keeps its indent and colour when leading spaces are dropped", () => {
  expect(wrap("\x1b[31m     abc def", 5, { indent: "- ", hangingIndent: 2 })).toEqual([
    "- \x1b[31mabc\x1b[39m",
    "  \x1b[31mdef\x1b[39m",
  ]);
});

test("ambiguous characters can be wide", () => {
  expect(wrap("αβγ", 4, { ambiguousWidth: 2 })).toEqual(["αβ", "γ"]);
});

test("no cluster is split or lost", () => {
  const solid = (text: string) => graphemes(text).filter((cluster) => cluster !== " ");
  fc.assert(
    fc.property(clusterText, fc.nat(12), (text, columns) => {
      expect(wrap(text, columns).flatMap(solid)).toEqual(solid(text));
    }),
    { numRuns: 1000 },
  );
});

test("a row fits unless it is one cluster, whatever the text holds", () => {
  fc.assert(
    fc.property(hostileText, fc.nat(12), (text, columns) => {
      for (const row of wrap(text, columns).filter((row) => width(row) > columns)) {
        expect(graphemes(strip(row)).filter((cluster) => width(cluster) > 0)).toHaveLength(1);
      }
    }),
    { numRuns: 3000 },
  );
});

test.each([
  ["words", "word ".repeat(1_000_000), 62_500],
  ["one word", "x".repeat(4_000_000), 50_000],
  ["colours", "\x1b[31mword\x1b[39m ".repeat(160_000), 10_000],
  ["spaces", `a${" ".repeat(4_000_000)}b`, 2],
])("megabytes of %s are wrapped", (_, text, rows) => {
  expect(wrap(text, 80)).toHaveLength(rows);
});
