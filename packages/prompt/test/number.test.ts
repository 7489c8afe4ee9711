import fc from "fast-check";
import { expect, test } from "vitest";
import { parseNumber } from "../src/kinds/number";
import { ENGLISH } from "../src/theme/messages";
import { caught, onScreen, piped } from "./helpers";

const read = (line: string, options = {}) =>
  piped(`${line}\n`).ask.number({ message: "N", ...options });

test.each([
  ["42", 42],
  [" -1.5 ", -1.5],
  ["+.5", 0.5],
  ["3.", 3],
  ["1e3", 1000],
  ["010", 10],
  ["-0", 0],
])("%j is %d", async (line, value) => {
  expect(await read(line)).toBe(value);
});

test.each(["", " ", "1,5", "1 000", "1_000", "0x10", "0b1", "12px", "NaN", "Infinity", "-", "."])(
  "%j is not a number",
  async (line) => {
    await expect(read(line)).rejects.toThrow("Enter a number");
  },
);

test.each([
  ["1e999", {}, "cannot be held exactly"],
  ["1e-999", {}, "cannot be held exactly"],
  ["9007199254740993", {}, "cannot be held exactly"],
  ["1.5", { integer: true }, "Enter a whole number"],
  ["1.000", { integer: true }, "Enter a whole number"],
  ["-1", { min: 0 }, "Enter 0 or more"],
  ["1", { max: 0 }, "Enter 0 or less"],
  ["", { default: 11, max: 10 }, "Enter 10 or less"],
])("%j with %j is refused: %s", async (line, options, reason) => {
  await expect(read(line, options)).rejects.toThrow(reason);
});

test("zero serves as a default and as a limit", async () => {
  expect(await read("", { default: 0, min: 0, max: 0 })).toBe(0);
});

test("a range that holds nothing is the programmer's mistake", async () => {
  expect(await caught(read("1", { min: 2, max: 1 }))).toBeInstanceOf(RangeError);
});

test("on a terminal it asks until the number is right", async () => {
  const { terminal, ask, keys } = onScreen();
  const answer = ask.number({ message: "Port", initial: 800, max: 1000 });
  expect((await keys("0", "enter")).slice(2)).toEqual(["│  8000", "└  Enter 1000 or less"]);
  terminal.press("backspace", "enter");
  expect(await answer).toBe(800);
});

test("any text is refused, or read as the finite number that it spells", () => {
  const text = fc.string({ unit: fc.constantFrom(..."0123456789+-.,eEx_ ") });
  fc.assert(
    fc.property(text, fc.boolean(), (line, integer) => {
      const reading = parseNumber(line, integer, ENGLISH);
      if (!("value" in reading)) return "error" in reading;
      const exact = !integer || BigInt(line) === BigInt(reading.value);
      return exact && Number.isFinite(reading.value) && reading.value === Number.parseFloat(line);
    }),
    { numRuns: 2000 },
  );
});

test("a number reads back from its own spelling", () => {
  fc.assert(
    fc.property(fc.double({ min: -1e15, max: 1e15, noNaN: true }), (value) => {
      expect(parseNumber(String(value), false, ENGLISH)).toEqual({ value: value + 0 });
    }),
  );
});
