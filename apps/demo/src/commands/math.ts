import { arg, type Parameter } from "@ttykit/shell";
import { command } from "../state";

/** A command that folds two or more numbers into one. */
function operation<T>(
  name: string,
  summary: string,
  notation: { numbers: Parameter<"argument", T[]>; answer(value: T): number | string },
  combine: (a: T, b: T) => T,
) {
  return command({
    name,
    summary,
    args: { numbers: notation.numbers },
    readOnly: true,
    run: ({ args }) => notation.answer(args.numbers.reduce(combine)),
    result: true,
  });
}

const decimal = {
  numbers: arg.number({ many: { min: 2 }, label: "N" }),
  answer(value: number) {
    if (!Number.isFinite(value)) throw new RangeError("The result is too large");
    // Fifteen digits are all that a fraction has right, so 0.1 + 0.2 is 0.3.
    return Number.isInteger(value) ? value : Number(value.toPrecision(15));
  },
};

const hexadecimal = {
  numbers: arg.custom(parseHex, { many: { min: 2 }, label: "HEX", hint: "digits 0-9 and a-f" }),
  answer: (value: bigint) => value.toString(16),
};

function parseHex(word: string): bigint {
  const [, digits] = /^(?:0x)?([\da-f]+)$/i.exec(word) ?? [];
  if (!digits) throw new Error("expected a hexadecimal number");
  return BigInt(`0x${digits}`);
}

function divide(a: number, b: number): number {
  if (b === 0) throw new RangeError("Division by zero");
  return a / b;
}

const hex = command({
  name: "hex",
  summary: "Calculate with hexadecimal numbers of any size",
  mode: true,
  commands: [
    operation("add", "Add the numbers", hexadecimal, (a, b) => a + b),
    operation("sub", "Subtract the rest from the first", hexadecimal, (a, b) => a - b),
    operation("mul", "Multiply the numbers", hexadecimal, (a, b) => a * b),
    operation("and", "The bits that are in all", hexadecimal, (a, b) => a & b),
    operation("or", "The bits that are in any", hexadecimal, (a, b) => a | b),
    operation("xor", "The bits that are in an odd number", hexadecimal, (a, b) => a ^ b),
  ],
});

export const math = command({
  name: "math",
  aliases: ["m"],
  category: "Basics",
  summary: "Calculate",
  description: "Typed alone it is a mode, in which its commands need no prefix. .. goes back.",
  examples: ["math add -5 3", "math/hex/xor ff 0f"],
  mode: true,
  commands: [
    operation("add", "Add the numbers", decimal, (a, b) => a + b),
    operation("sub", "Subtract the rest from the first", decimal, (a, b) => a - b),
    operation("mul", "Multiply the numbers", decimal, (a, b) => a * b),
    operation("div", "Divide the first by the rest", decimal, divide),
    hex,
  ],
});
