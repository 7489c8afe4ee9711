import fc from "fast-check";
import { expect, test } from "vitest";
import { columnize, width } from "../src/index";

const fruit = ["apple", "fig", "kiwi", "日本梨", "plum"];

test("items run down, in columns as wide as they need", () => {
  expect(columnize(fruit, { maxWidth: 20 })).toEqual(["apple  kiwi    plum", "fig    日本梨"]);
});

test("items run across when asked", () => {
  expect(columnize(fruit, { maxWidth: 16, order: "across", gap: 1 })).toEqual([
    "apple  fig  kiwi",
    "日本梨 plum",
  ]);
});

test("one row when all fit, one column when an item is too wide, and no rows for no items", () => {
  expect(columnize(["a", "b"], { maxWidth: Number.POSITIVE_INFINITY })).toEqual(["a  b"]);
  expect(columnize(["abcdef", "b"], { maxWidth: 3 })).toEqual(["abcdef", "b"]);
  expect(columnize([])).toEqual([]);
});

test("colours take no room, and the width is the output's", () => {
  const red = "\x1b[31ma\x1b[39m";
  expect(columnize([red, "b", "c"], { output: { columns: 4, env: {} } })).toEqual([
    `${red}  c`,
    "b",
  ]);
});

test("every item appears once, within the width", () => {
  const items = fc.array(fc.stringMatching(/^[a-c日]{1,5}$/), { maxLength: 40, size: "max" });
  const order = fc.constantFrom("down" as const, "across" as const);
  fc.assert(
    fc.property(items, fc.integer({ min: 10, max: 60 }), order, (items, maxWidth, order) => {
      const rows = columnize(items, { maxWidth, order });
      expect(rows.flatMap((row) => row.split(/ +/)).sort()).toEqual(items.toSorted());
      expect(rows.filter((row) => width(row) > maxWidth)).toEqual([]);
    }),
    { numRuns: 500 },
  );
});

test("100,000 items are laid out", () => {
  const items = Array.from({ length: 100_000 }, (_, index) => String(index).padStart(8, "0"));
  expect(columnize(items, { maxWidth: 80 })).toHaveLength(12_500);
});

test("an unknown order is named", () => {
  expect(() => columnize([], { order: "up" as never })).toThrow(
    'The option order must be one of down, across, not "up"',
  );
});

test("maxColumns caps the items side by side", () => {
  const items = ["a", "b", "c", "d", "e"];
  expect(columnize(items, { maxWidth: 80, maxColumns: 2 })).toEqual(["a  d", "b  e", "c"]);
  expect(columnize(items, { maxWidth: 80, maxColumns: 1 })).toEqual(items);
});
