import fc from "fast-check";
import { expect, test } from "vitest";
import { graphemes, pad, slice, truncate, width } from "../src/index";
import { clusterText, hostileText } from "./arbitraries";

test.each([
  ["hello", 5, "hello"],
  ["hello!", 5, "hell…"],
  ["日本語", 4, "日…"],
  ["a👩‍👩‍👧bc", 3, "a…"],
  ["e\u0301e\u0301e\u0301", 2, "e\u0301…"],
  ["hello", 1, "…"],
  ["hello", 0, ""],
  ["hello", -3, ""],
])("truncate(%j, %i) is %j", (text, columns, short) => {
  expect(truncate(text, columns)).toBe(short);
});

test("truncate cuts the start or the middle", () => {
  expect(truncate("/usr/local/bin", 8, { position: "start" })).toBe("…cal/bin");
  expect(truncate("/usr/local/bin", 9, { position: "middle" })).toBe("/usr…/bin");
});

test("an ellipsis is measured, and left out when it does not fit", () => {
  expect(truncate("abcdefg", 5, { ellipsis: "..." })).toBe("ab...");
  expect(truncate("abcdefg", 2, { ellipsis: "..." })).toBe("ab");
  expect(truncate("abcdefg", 5, { ambiguousWidth: 2 })).toBe("abc…");
});

test("truncated text fits, whatever it holds", () => {
  const position = fc.constantFrom("start" as const, "middle" as const, "end" as const);
  fc.assert(
    fc.property(hostileText, fc.nat(12), position, (text, columns, position) => {
      expect(width(truncate(text, columns, { position }))).toBeLessThanOrEqual(columns);
    }),
    { numRuns: 3000 },
  );
});

test.each([
  ["left", "日a   "],
  ["right", "   日a"],
  ["center", " 日a  "],
] as const)("pad aligns %s", (align, padded) => {
  expect(pad("日a", 6, { align })).toBe(padded);
});

test("pad leaves wider text alone", () => {
  expect(pad("hello", 2)).toBe("hello");
});

test.each([
  ["hello", 1, 3, "el"],
  ["hello", 3, undefined, "lo"],
  ["hello", 9, undefined, ""],
  ["hello", 3, 1, ""],
  ["日本語", 1, 5, "本"],
  ["a🇯🇵e\u0301b", 1, 4, "🇯🇵e\u0301"],
])("slice(%j, %i, %s) is %j", (text, start, end, part) => {
  expect(slice(text, start, end)).toBe(part);
});

test("slices at a cluster's edge make up the text", () => {
  fc.assert(
    fc.property(clusterText, fc.nat(30), (text, count) => {
      const head = graphemes(text).slice(0, count).join("");
      expect(slice(text, 0, width(head))).toBe(head);
      expect(head + slice(text, width(head))).toBe(text);
    }),
  );
});

test("a width that is no number is named", () => {
  expect(() => pad("a", Number.NaN)).toThrow("The value of columns must be a number, not NaN");
  expect(() => truncate("a", undefined as never)).toThrow(
    /columns must be a number, not undefined/,
  );
});
