import { expect, onTestFinished, test, vi } from "vitest";
import { columnize, pad, sanitize, slice, table, truncate, width, wrap } from "../src/index";

function watchWarnings() {
  const emit = vi.spyOn(process, "emitWarning").mockImplementation(() => {});
  onTestFinished(() => emit.mockRestore());
  return () => emit.mock.calls.map(([message]) => message);
}

test.each<[string, string, string, (more: object) => unknown]>([
  ["width", "ambiguous", "ambiguousWidth", (more) => width("a", more)],
  ["slice", "ambiguous", "ambiguousWidth", (more) => slice("abc", 0, 1, more)],
  ["pad", "algin", "align", (more) => pad("a", 3, more)],
  ["truncate", "elipsis", "ellipsis", (more) => truncate("abcdef", 3, more)],
  ["wrap", "indnet", "indent", (more) => wrap("a b", 1, more)],
  ["columnize", "gaps", "gap", (more) => columnize(["a", "b"], more)],
  ["sanitize", "kepe", "keep", (more) => sanitize("\n", more)],
  ["table", "headers", "header", (more) => table({ rows: [[1]], ...more })],
  ["A table's column", "titel", "title", (more) => table({ header: [more], rows: [[1]] })],
  ["A cell's border", "lfet", "left", (border) => table({ rows: [[{ text: 1, border }]] })],
])("%s warns once of %s, suggests %s, and ignores it", (caller, wrong, right, call) => {
  const warnings = watchWarnings();
  call({ [wrong]: 1 });
  expect(call({ [wrong]: 1 })).toEqual(call({}));
  expect(warnings()).toEqual([`${caller} has no option "${wrong}"; did you mean "${right}"?`]);
});

test("right options get no warning from the functions that they are passed on to", () => {
  const warnings = watchWarnings();
  pad("é", 3, { align: "right" });
  truncate("é long title", 6, { position: "middle", ellipsis: "~" });
  wrap("é\tb c", 4, { indent: 1, longWords: "overflow" });
  columnize(["é", "b"], { gap: 1, maxWidth: 10 });
  const cell = { text: "é long cell", border: { left: ">" } };
  table({
    header: [{ title: "a", truncate: true }, "b"],
    rows: [[cell, cell], [{ text: "data", author: "someone" }]],
    maxWidth: 20,
  });
  expect(warnings()).toEqual([]);
});

test("a wrong choice is a RangeError", () => {
  expect(() => pad("a", 3, { align: "top" as never })).toThrow(RangeError);
  expect(() => wrap("a", 3, { longWords: "cut" as never })).toThrow(RangeError);
  expect(() => table({ rows: [], separator: "line" as never })).toThrow(RangeError);
});
