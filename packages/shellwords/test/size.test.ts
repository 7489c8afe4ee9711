import { expect, test } from "vitest";
import {
  createWordCursor,
  quote,
  requote,
  split,
  splitLines,
  splitOn,
  tokenAt,
} from "../src/index";

// At these sizes, anything quadratic runs for hours and anything recursive overflows the stack.
const MILLION = 1_000_000;

test.each([
  ["a 10 MB word", "a".repeat(10 * MILLION), 1],
  ["10 MB of words", "some word ".repeat(MILLION), 2 * MILLION],
  ["a million single quotes", "'".repeat(MILLION), 1],
  ["a million double quotes", '"'.repeat(MILLION), 1],
  ["a million backslashes", "\\".repeat(MILLION), 1],
  ["a million dollars", "$".repeat(MILLION), 1],
  ["a million continuations", `$${"\\\n".repeat(MILLION)}`, 1],
  ["a million byte escapes", `$'${"\\xff".repeat(MILLION)}'`, 1],
])("%s splits", (_, line, count) => {
  expect(split(line).length).toBe(count);
});

test("the other readers are linear too", () => {
  const line = "'a,b' ".repeat(MILLION / 4);
  expect(tokenAt(line, line.length).index).toBe(MILLION / 4);
  expect([...createWordCursor(line)].length).toBe(MILLION / 4);
  expect(splitOn(line, ",").length).toBe(1);
  expect(splitOn(line, /;/).length).toBe(1);
  expect(splitOn("a,".repeat(MILLION), /,/).length).toBe(MILLION + 1);
  expect(splitOn("\\  ".repeat(MILLION / 4), /\s+/).length).toBe(MILLION / 4 + 1);
  expect(splitLines("a 'b'\r\n".repeat(MILLION / 4)).length).toBe(MILLION / 4);
});

test("and so are the writers", () => {
  const word = "'$".repeat(MILLION / 2);
  expect(split(quote(word))[0] === word).toBe(true);
  expect(split(requote(word, { raw: "\\'".repeat(MILLION) }))[0] === word).toBe(true);
  expect(quote("a".repeat(10 * MILLION)).length).toBe(10 * MILLION);
  expect(quote("語".repeat(10 * MILLION)).length).toBe(10 * MILLION);
});
