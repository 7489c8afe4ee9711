import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { createHistory, type HistoryOptions } from "../src/history/history";

function historyOf(entries: string[], options?: HistoryOptions) {
  const history = createHistory(options);
  history.replace(entries);
  return history;
}

test("entries can be read, added, removed, replaced and cleared", () => {
  const history = historyOf(["a", "", "b"]);
  history.add("c");
  expect([history.length, history.at(0), history.at(-1)]).toEqual([3, "a", "c"]);
  expect([history.at(3), history.at(-4), history.remove(3)]).toEqual(Array(3).fill(undefined));
  expect([history.remove(1), history.remove(-1)]).toEqual(["b", "c"]);
  history.entries().push("only in the copy");
  expect(history.entries()).toEqual(["a"]);
  history.clear();
  expect(history.entries()).toEqual([]);
});

test.each<[HistoryOptions, string[]]>([
  [{}, ["a", " b", "secret", "a"]],
  [{ autoAdd: false }, []],
  [{ minLength: 2 }, ["secret"]],
  [{ skipDuplicates: false }, ["a", "a", " b", "secret", "a"]],
  [{ skipLeadingSpace: true }, ["a", "secret", "a"]],
  [{ filter: (line) => line !== "secret" }, ["a", " b", "a"]],
  [{ limit: 2 }, ["secret", "a"]],
  [{ limit: 0 }, []],
])("with %o, the lines kept are %j", (options, kept) => {
  const history = createHistory(options);
  for (const line of ["a", "a", "", "  ", " b", "secret", "a"]) history.record(line);
  expect(history.entries()).toEqual(kept);
});

test("add is not subject to the rules", () => {
  const history = createHistory({ autoAdd: false, minLength: 5 });
  history.add("a");
  history.add("a");
  expect(history.entries()).toEqual(["a", "a"]);
});

test("a bad option or entry is refused by name", () => {
  expect(() => createHistory({ limit: -1 })).toThrow(/limit must be a whole number/);
  expect(() => createHistory({ minLength: Number.NaN })).toThrow(RangeError);
  expect(() => createHistory({ file: 1 as never })).toThrow(/file must be of type string/);
  expect(() => createHistory({ filter: /x/ as never })).toThrow(/filter must be of type function/);
  expect(() => createHistory().add(null as never)).toThrow(TypeError);
});

describe("searching", () => {
  test.each([
    ["ab", 2, "older", false, { index: 2, offset: 4 }],
    ["ab", 1, "older", false, { index: 0, offset: 0 }],
    ["ab", 1, "newer", false, { index: 2, offset: 1 }],
    ["ab", 99, "older", true, { index: 0, offset: 0 }],
    ["ab", 1, "newer", true, undefined],
    ["ab", -1, "older", false, undefined],
  ] as const)("%s from %i, %s, anchored %s", (query, from, direction, anchored, match) => {
    const history = historyOf(["gone", "abc", "x", "xab ab"], { limit: 3 });
    expect(history.search(query, { from, direction, anchored })).toEqual(match);
  });

  test("a suggestion is the newest entry with the prefix, as entries come and go", () => {
    const text = fc.string({ unit: fc.constantFrom("a", "b", "é"), minLength: 1, maxLength: 5 });
    const steps = fc.array(fc.tuple(text, text), { minLength: 150, maxLength: 300 });
    const property = fc.property(steps, fc.constantFrom(3, 40, Infinity), (pairs, limit) => {
      const history = createHistory({ limit });
      const added: string[] = [];
      for (const [entry, prefix] of pairs) {
        history.add(entry);
        added.push(entry);
        const expected = added.slice(-limit).findLast((other) => other.startsWith(prefix));
        expect(history.suggest(prefix)).toBe(expected);
      }
    });
    fc.assert(property, { numRuns: 30 });
  });

  test("long entries that are alike are told apart", () => {
    const start = "x".repeat(1000);
    const history = historyOf(Array.from({ length: 50 }, (_, index) => `${start}${index}.`));
    expect(history.suggest(`${start}7`)).toBe(`${start}7.`);
    expect(history.suggest("")).toBeUndefined();
  });
});
