import type { TermiosStruct } from "../system/struct";
import { FLAG_WORDS, type FlagWord, type SystemTable } from "../system/table";
import { charAt, fieldValue } from "./convert";
import { formatChar } from "./notation";

/** One flag word as stty spells it: `-parenb`, `cs8`, `cread`. */
export function describeWord(table: SystemTable, struct: TermiosStruct, word: FlagWord): string[] {
  const names = Object.keys(table.flags[word]);
  const items = Object.entries(table.flags[word]).map(([name, bit]) =>
    struct[word] & bit ? name : `-${name}`,
  );
  const fields = Object.entries(table.fields)
    .filter(([, field]) => field.word === word)
    .map(([name, field]) => `${name}${fieldValue(field, struct)}`);
  // The character size follows the parity flags, and the delays come last.
  return items.toSpliced(word === "control" ? names.indexOf("hupcl") : names.length, 0, ...fields);
}

export function describeChars(table: SystemTable, struct: TermiosStruct): string[] {
  return Object.entries(table.chars).map(
    ([name, index]) => `${name} = ${formatChar(charAt(table, struct, index))}`,
  );
}

/** Every named setting, in an order that lets two lists be compared item by item. */
export function describeAll(table: SystemTable, struct: TermiosStruct): string[] {
  return [
    ...FLAG_WORDS.flatMap((word) => describeWord(table, struct, word)),
    ...describeChars(table, struct),
    `min = ${struct.chars[table.min]}`,
    `time = ${struct.chars[table.time]}`,
    `line = ${struct.line}`,
    `ispeed ${struct.inputSpeed}`,
    `ospeed ${struct.outputSpeed}`,
  ];
}

export function differences(items: readonly string[], others: readonly string[]): string[] {
  return items.filter((item, index) => item !== others[index]);
}
