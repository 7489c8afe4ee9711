import { existsSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { eastAsianWidth } from "get-east-asian-width";
import { describe, expect, test } from "vitest";
import { graphemes, nextBoundary, previousBoundary, width } from "../src/index";
import { fragmentText } from "./arbitraries";

const DATA = "/usr/share/unicode";

/** The fields of each line of a Unicode data file. */
function records(file: string): string[][] {
  return readFileSync(`${DATA}/${file}`, "utf8")
    .split("\n")
    .map((line) => line.replace(/#.*/, "").trim())
    .filter(Boolean)
    .map((line) => line.split(";").map((field) => field.trim()));
}

const fromHex = (list = "") =>
  String.fromCodePoint(...(list.match(/\w+/g) ?? []).map((hex) => Number.parseInt(hex, 16)));

function backwards(text: string): string[] {
  const clusters: string[] = [];
  for (let end = text.length; end > 0; end = previousBoundary(text, end)) {
    clusters.unshift(text.slice(previousBoundary(text, end), end));
  }
  return clusters;
}

const segmenter = new Intl.Segmenter("en");
const segments = (text: string) => Array.from(segmenter.segment(text), ({ segment }) => segment);

describe.skipIf(!existsSync(DATA))("against the files of unicode-data, if installed", () => {
  test("every case of GraphemeBreakTest.txt is cut as listed, in both directions", () => {
    const cases = records("auxiliary/GraphemeBreakTest.txt")
      .map(([line = ""]) => line.split("÷").map(fromHex).filter(Boolean))
      // Files before Unicode 17 use these scissors as a pictograph, which they no longer are.
      .map((clusters) => clusters.map((cluster) => cluster.replaceAll("\u2701", "\u2702")));
    expect(cases.length).toBeGreaterThan(500);
    for (const clusters of cases) {
      expect(graphemes(clusters.join(""))).toEqual(clusters);
      expect(backwards(clusters.join(""))).toEqual(clusters);
    }
  });

  test("every emoji is one cluster, and takes two cells unless it is a bare text symbol", () => {
    const emoji = records("emoji/emoji-test.txt");
    expect(emoji.length).toBeGreaterThan(4000);
    const wrong = emoji.filter(([list, status]) => {
      const sequence = fromHex(list);
      const isBare = status === "unqualified" && [...sequence].length === 1;
      const cells = isBare ? eastAsianWidth(sequence.codePointAt(0) ?? 0) : 2;
      const clusters = Math.max(graphemes(sequence).length, backwards(sequence).length);
      return width(sequence) !== cells || clusters !== 1;
    });
    expect(wrong).toEqual([]);
  });
});

test("clusters are those of Intl.Segmenter, in both directions", () => {
  fc.assert(
    fc.property(fragmentText, (text) => {
      expect(graphemes(text)).toEqual(segments(text));
      expect(backwards(text)).toEqual(segments(text));
    }),
    { numRuns: 5000 },
  );
});

test("every letter, digit and symbol has its East Asian width", () => {
  const wrong: number[] = [];
  for (let codePoint = 0x20; codePoint < 0x32000; codePoint++) {
    const character = String.fromCodePoint(codePoint);
    if (
      !/[\p{L}\p{N}\p{P}\p{S}]/u.test(character) ||
      /[\u1160-\u11ff\ud7b0-\ud7ff]/.test(character)
    )
      continue;
    const wide = eastAsianWidth(codePoint, { ambiguousAsWide: true });
    if (width(character) !== eastAsianWidth(codePoint)) wrong.push(codePoint);
    if (width(character, { ambiguousWidth: 2 }) !== wide) wrong.push(codePoint);
  }
  expect(wrong).toEqual([]);
});

test.each([
  ["", 0],
  ["hello", 5],
  ["⚡ ", 3],
  ["日本語", 6],
  ["ｶﾞ", 2],
  ["e\u0301", 1],
  ["\u0301", 0],
  ["\u1112\u1161\u11ab", 2],
  ["कि", 2],
  ["👩‍👩‍👧", 2],
  ["👍🏽", 2],
  ["🇯🇵🇯", 3],
  ["☺", 1],
  ["☺\ufe0f", 2],
  ["a\ufe0f", 1],
  ["1️⃣2", 3],
  ["a\u200bb\ufeff", 2],
  ["a\u00adb", 3],
  ["\ud83d", 1],
  ["a\t\r\n\0\x7f\x85b", 2],
  ["\x1b[1;38;2;1;2;3mred\x1b[0m", 3],
  ["\x1b]8;;https://example.com/日本\x1b\\link\x1b]8;;\x07", 4],
])("the width of %j is %i", (text, cells) => {
  expect(width(text)).toBe(cells);
});

test("a text is as wide as its clusters together", () => {
  fc.assert(
    fc.property(fragmentText, (text) => {
      expect(graphemes(text).reduce((cells, cluster) => cells + width(cluster), 0)).toBe(
        width(text),
      );
    }),
    { numRuns: 3000 },
  );
});

test("ambiguous characters are wide only when asked, and marks never", () => {
  expect(width("§α─e\u0301")).toBe(4);
  expect(width("§α─e\u0301", { ambiguousWidth: 2 })).toBe(7);
});

test("a mistake in the arguments is named", () => {
  expect(() => width(5 as never)).toThrow("Text must be a string, not number");
  expect(() => width("a", { ambiguousWidth: 3 as never })).toThrow(/ambiguousWidth must be 1 or 2/);
});

test("boundaries stop at the ends of the text", () => {
  expect([nextBoundary("ab", 2), nextBoundary("ab", 9), nextBoundary("", 0)]).toEqual([2, 2, 0]);
  expect([
    previousBoundary("ab", 0),
    previousBoundary("ab", -1),
    previousBoundary("ab", 9),
  ]).toEqual([0, 0, 1]);
});

test("a step costs no more in a long text", () => {
  const text = "日👩‍👩‍👧e\u0301".repeat(1_000_000);
  let offset = text.length;
  for (let step = 0; step < 300_000; step++) offset = previousBoundary(text, offset);
  expect(offset).toBe(text.length * 0.9);
});

test.each([
  ["marks", `e${"\u0301".repeat(1_000_000)}`],
  ["joined emoji", `${"👩\u200d".repeat(500_000)}👩`],
  ["conjuncts", `${"क्".repeat(500_000)}क`],
])("one cluster of a million %s is crossed in a step", (_, text) => {
  expect(nextBoundary(text, 0)).toBe(text.length);
  expect(previousBoundary(text, text.length)).toBe(0);
});

test.each([
  ["flags", "🇯🇵".repeat(500_000), 1_000_000],
  ["skin tones", `a${"🏽".repeat(500_000)}`, 1_000_001],
  ["marked skin tones", `1${"\u20d0🏽".repeat(500_000)}`, 1_000_001],
])("a long run of %s is measured in one pass", (_, text, cells) => {
  expect(width(text)).toBe(cells);
});
