import fc from "fast-check";
import { expect, test } from "vitest";
import { createWordCursor, split } from "../src/index";
import { dollarLine, word } from "./arbitraries";

test("peek leaves a word, and pull takes it", () => {
  const words = createWordCursor(` a "" 'b c' `);
  expect([words.peek(), words.peek(), words.pull()]).toEqual(["a", "a", "a"]);
  expect([words.pull(), words.pull(), words.peek(), words.pull()]).toEqual(["", "b c", null, null]);
});

test("the remainder is as typed, and need not be well formed", () => {
  const words = createWordCursor("say  it's   fine ");
  expect(words.pull()).toBe("say");
  expect(() => words.pull()).toThrow(
    expect.objectContaining({ code: "UNCLOSED_QUOTE", offset: 7 }),
  );
  expect(words.remainder()).toBe("it's   fine ");
});

test("words that are put back come first, in order", () => {
  const words = createWordCursor('"d"');
  words.putBack("c");
  words.putBack("a b", "");
  expect(words.remainder()).toBe(`'a b' '' c "d"`);
  expect([...words]).toEqual(["a b", "", "c", "d"]);
  expect(words.remainder()).toBe("");
});

test("it can be built from words", () => {
  fc.assert(
    fc.property(fc.array(word), (list) => {
      const words = createWordCursor(list);
      expect(split(words.remainder())).toEqual(list);
      expect([...words]).toEqual(list);
    }),
  );
});

test("it finds the words that split does", () => {
  fc.assert(
    fc.property(dollarLine, (line) => {
      expect([...createWordCursor(line)]).toEqual(split(line));
    }),
  );
});
