import fc from "fast-check";
import { expect, test } from "vitest";
import { createFuzzyFilter } from "../src";

const found = (items: string[], query: string) =>
  createFuzzyFilter(items)(query).matches.map(({ item }) => item);

test.each([
  ["main", ["src/main.ts", "main/other.ts", "src/domain.ts"]],
  ["fb", ["fooBar.ts", "foo_bar.ts", "offbeat.ts"]],
  ["index", ["index.ts", "a/b/c/index.ts", "indexer.ts", "index/a.ts"]],
  ["read", ["packages/x/README.md", "read/x.ts", "spread.ts"]],
  ["src", ["a/src/", "src/a.ts"]],
  ["ts edit", ["src/editor.ts", "editor/tests.md"]],
])("%s ranks %j", (query, ranked) => {
  expect(found(ranked.toReversed(), query)).toEqual(ranked);
});

test("case is ignored until the query has a capital", () => {
  expect(found(["Élan", "élan", "elan"], "él")).toEqual(["Élan", "élan"]);
  const filter = createFuzzyFilter(["b a", "ab", "ac"]);
  expect(["a", "a ", "a b", "a ba"].map((query) => filter(query).total)).toEqual([3, 3, 2, 1]);
  expect(found(["readme", "README"], "RE")).toEqual(["README"]);
});

test("the marked letters are those of the best match, not the first", () => {
  const [match] = createFuzzyFilter(["some/domain/😀main.ts"])("😀main").matches;
  expect(match?.ranges()).toEqual([{ start: 12, end: 18 }]);
  const [other] = createFuzzyFilter(["domain/main.ts"])("main").matches;
  expect(other?.ranges()).toEqual([{ start: 7, end: 11 }]);
});

test("an empty query, and equal matches that are no paths, keep their order", () => {
  expect(found(["bbb", "a"], " ")).toEqual(["bbb", "a"]);
  const filter = createFuzzyFilter([{ line: "git push" }, { line: "git" }], {
    text: ({ line }) => line,
    paths: false,
  });
  expect(filter("git").matches.map(({ index }) => index)).toEqual([0, 1]);
});

test("an item with no text is refused", () => {
  expect(() => createFuzzyFilter(["a", 1])).toThrow("Item 1 is not a string");
});

test("it finds what a plain search does, and a limit keeps the best of those", () => {
  const string = (maxLength: number) =>
    fc.string({ unit: fc.constantFrom(..."aabbcAB/_.1é😀😁"), maxLength });
  const lists = fc.array(string(12), { minLength: 60, maxLength: 120 });
  const property = fc.property(lists, string(4), fc.boolean(), (items, typed, paths) => {
    const filter = createFuzzyFilter(items, { paths });
    for (let length = 0; length <= [...typed].length; length++) {
      const letters = [...typed].slice(0, length);
      const query = letters.join("");
      const flags = /[AB]/.test(query) ? "u" : "ui";
      const plain = new RegExp(letters.map((letter) => `[${letter}]`).join(".*"), flags);
      const { matches, total } = filter(query);
      expect(matches.map(({ item }) => item).sort()).toEqual(
        items.filter((item) => plain.test(item)).sort(),
      );
      const best = filter(query, 3);
      expect(best.total).toBe(total);
      expect(best.matches.map(({ index }) => index)).toEqual(
        matches.slice(0, 3).map(({ index }) => index),
      );
      for (const { item, ranges } of best.matches) {
        const marked = ranges().map(({ start, end }) => item.slice(start, end));
        expect(marked.join("").toLowerCase()).toBe(query.toLowerCase());
      }
    }
  });
  fc.assert(property);
});
