import type { AttributeChanges, Attributes } from "./attributes";
import { checkInteger, choose, show } from "./check";
import { parseChar } from "./notation";
import { type Flag, listsOf } from "./system/lists";
import { type Struct, setSpeeds, withBits } from "./system/struct";
import type { Field, SystemTable } from "./system/table";

const DELAYS = ["nl", "cr", "tab", "bs", "vt", "ff"] as const;
export const MAX_SPEED = 2 ** 32 - 1;
const SETTINGS = new Set<string>([
  "flags",
  "chars",
  "min",
  "time",
  "inputSpeed",
  "outputSpeed",
  "dataBits",
  "delays",
  "line",
] satisfies (keyof Attributes)[]);

export function toAttributes(table: SystemTable, struct: Struct): Attributes {
  const lists = listsOf(table);
  const flags = { ...lists.blankFlags };
  for (const { name, word, bit } of lists.flags) if (struct[word] & bit) flags[name] = true;
  const chars = { ...lists.blankChars };
  for (const [name, index] of lists.chars) chars[name] = charAt(table, struct, index);
  const delays: Record<string, number> = {};
  for (const name of DELAYS) delays[name] = fieldValue(table.fields[name], struct);
  return Object.freeze({
    flags: Object.freeze(flags),
    chars: Object.freeze(chars),
    min: struct.chars[table.min],
    time: struct.chars[table.time],
    inputSpeed: struct.inputSpeed,
    outputSpeed: struct.outputSpeed,
    dataBits: fieldValue(table.fields.cs, struct),
    delays: Object.freeze(delays),
    line: struct.line,
  }) as Attributes;
}

export function charAt(table: SystemTable, struct: Struct, index: number): number | null {
  const byte = struct.chars[index] ?? table.disabled;
  return byte === table.disabled ? null : byte;
}

export function fieldValue({ word, mask, values }: Field, struct: Struct): number {
  const bits = struct[word] & mask;
  // The highest is cs8. Counting is far faster than listing an object's numeric keys.
  for (let value = 0; value <= 8; value++) if (values[value] === bits) return value;
  return 0;
}

export function findFlag(table: SystemTable, name: string): Flag | undefined {
  return listsOf(table).flagsByName.get(name);
}

/** A copy of `base` with the changes made. A bad name or value is a TypeError or a RangeError. */
export function applyChanges(table: SystemTable, base: Struct, changes: AttributeChanges): Struct {
  if (typeof changes !== "object" || changes === null) {
    throw new TypeError(`Expected an object of attributes, got ${show(changes)}`);
  }
  for (const name in changes) {
    if (!SETTINGS.has(name)) throw new TypeError(`Unknown attribute ${show(name)}`);
  }
  const struct = { ...base, chars: [...base.chars] };
  const { flags, chars, delays, dataBits, min, time, line } = changes;
  forEachGiven("flags", flags, (name, on) => setFlag(table, struct, name, on));
  forEachGiven("chars", chars, (name, char) => {
    struct.chars[choose("chars", table.chars, name)] = charByte(name, char) ?? table.disabled;
  });
  forEachGiven("delays", delays, (name, style) =>
    setField(struct, choose("delays", table.fields, name), `delays.${name}`, style),
  );
  if (dataBits !== undefined) setField(struct, table.fields.cs, "dataBits", dataBits);
  if (min !== undefined) struct.chars[table.min] = checkInteger("min", min, 0, 255);
  if (time !== undefined) struct.chars[table.time] = checkInteger("time", time, 0, 255);
  if (line !== undefined) struct.line = checkInteger("line", line, 0, 255);
  changeSpeeds(table, struct, changes);
  return struct;
}

function forEachGiven<T>(
  label: string,
  group: Readonly<Record<string, T | undefined>> | undefined,
  visit: (name: string, value: T) => void,
): void {
  if (group !== undefined && typeof group !== "object") {
    throw new TypeError(`Expected an object for ${label}, got ${show(group)}`);
  }
  for (const name in group) {
    const value = group[name];
    if (value !== undefined) visit(name, value);
  }
}

function setFlag(table: SystemTable, struct: Struct, name: string, on: boolean): void {
  const flag = findFlag(table, name);
  if (!flag) throw new TypeError(`This system has no terminal flag ${show(name)}`);
  if (typeof on !== "boolean") {
    throw new TypeError(`Expected true or false for flags.${name}, got ${show(on)}`);
  }
  struct[flag.word] = withBits(struct[flag.word], flag.bit, on ? flag.bit : 0);
}

function setField(struct: Struct, field: Field, name: string, value: number): void {
  const bits = choose(name, field.values, String(value));
  struct[field.word] = withBits(struct[field.word], field.mask, bits);
}

function charByte(name: string, char: number | string | null): number | null {
  if (char === null) return null;
  if (typeof char !== "string") return checkInteger(`chars.${name}`, char, 0, 255);
  const byte = parseChar(char);
  if (byte !== undefined) return byte;
  throw new RangeError(
    `Expected one character, such as "^C", for chars.${name}, got ${show(char)}`,
  );
}

function changeSpeeds(table: SystemTable, struct: Struct, changes: AttributeChanges): void {
  const { inputSpeed = struct.inputSpeed, outputSpeed = struct.outputSpeed } = changes;
  if (inputSpeed === struct.inputSpeed && outputSpeed === struct.outputSpeed) return;
  checkInteger("inputSpeed", inputSpeed, 0, MAX_SPEED);
  checkInteger("outputSpeed", outputSpeed, 0, MAX_SPEED);
  setSpeeds(table, struct, inputSpeed, outputSpeed);
}
