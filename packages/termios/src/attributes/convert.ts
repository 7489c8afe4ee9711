import { checkInteger, type OptionRules, show } from "@ttykit/common";
import { checkSettingNames, choose } from "../checks";
import { setSpeeds, type TermiosStruct, withBits } from "../system/struct";
import type { BitField, SystemTable } from "../system/table";
import { type Flag, tableIndex } from "../system/table-index";
import { parseChar } from "./notation";
import type { AttributeChanges, Attributes } from "./types";

const DELAYS = ["nl", "cr", "tab", "bs", "vt", "ff"] as const;
export const MAX_SPEED = 2 ** 32 - 1;
const ATTRIBUTES: OptionRules<AttributeChanges> = {
  flags: true,
  chars: true,
  min: true,
  time: true,
  inputSpeed: true,
  outputSpeed: true,
  dataBits: true,
  delays: true,
  line: true,
};

export function toAttributes(table: SystemTable, struct: TermiosStruct): Attributes {
  const known = tableIndex(table);
  const flags = { ...known.blankFlags };
  for (const { name, word, bit } of known.flags) if (struct[word] & bit) flags[name] = true;
  const chars = { ...known.blankChars };
  for (const [name, index] of known.chars) chars[name] = charAt(table, struct, index);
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

export function charAt(table: SystemTable, struct: TermiosStruct, index: number): number | null {
  const byte = struct.chars[index] ?? table.disabled;
  return byte === table.disabled ? null : byte;
}

export function fieldValue({ word, mask, values }: BitField, struct: TermiosStruct): number {
  const bits = struct[word] & mask;
  // The highest is cs8. Counting is far faster than listing an object's numeric keys.
  for (let value = 0; value <= 8; value++) if (values[value] === bits) return value;
  return 0;
}

export function findFlag(table: SystemTable, name: string): Flag | undefined {
  return tableIndex(table).flagsByName.get(name);
}

/** A copy of `base` with the changes made. A bad name or value is a TypeError or a RangeError. */
export function applyChanges(
  table: SystemTable,
  base: TermiosStruct,
  changes: AttributeChanges,
): TermiosStruct {
  if (typeof changes !== "object" || changes === null) {
    throw new TypeError(`Expected an object of attributes, got ${show(changes)}`);
  }
  checkSettingNames("setAttributes", changes, ATTRIBUTES);
  const struct = { ...base, chars: [...base.chars] };
  const { flags, chars, delays, dataBits, min, time, line } = changes;
  forEachGiven("flags", flags, (name, on) => setFlag(table, struct, name, on));
  forEachGiven("chars", chars, (name, char) => {
    struct.chars[choose("name in chars", table.chars, name)] =
      charByte(name, char) ?? table.disabled;
  });
  forEachGiven("delays", delays, (name, style) =>
    setField(struct, choose("name in delays", table.fields, name), `delays.${name}`, style),
  );
  if (dataBits !== undefined) setField(struct, table.fields.cs, "dataBits", dataBits);
  if (min !== undefined) struct.chars[table.min] = checkInteger("min", min, 0, 255, TypeError);
  if (time !== undefined) struct.chars[table.time] = checkInteger("time", time, 0, 255, TypeError);
  if (line !== undefined) struct.line = checkInteger("line", line, 0, 255, TypeError);
  changeSpeeds(table, struct, changes);
  return struct;
}

function forEachGiven<T>(
  label: string,
  group: Readonly<Record<string, T | undefined>> | undefined,
  apply: (name: string, value: T) => void,
): void {
  if (group !== undefined && typeof group !== "object") {
    throw new TypeError(`Expected an object for ${label}, got ${show(group)}`);
  }
  for (const name in group) {
    const value = group[name];
    if (value !== undefined) apply(name, value);
  }
}

function setFlag(table: SystemTable, struct: TermiosStruct, name: string, on: boolean): void {
  const flag = findFlag(table, name);
  if (!flag) throw new TypeError(`This system has no terminal flag ${show(name)}`);
  if (typeof on !== "boolean") {
    throw new TypeError(`Expected true or false for flags.${name}, got ${show(on)}`);
  }
  struct[flag.word] = withBits(struct[flag.word], flag.bit, on ? flag.bit : 0);
}

function setField(struct: TermiosStruct, field: BitField, name: string, value: number): void {
  const bits = choose(name, field.values, String(value));
  struct[field.word] = withBits(struct[field.word], field.mask, bits);
}

function charByte(name: string, char: number | string | null): number | null {
  if (char === null) return null;
  if (typeof char !== "string") return checkInteger(`chars.${name}`, char, 0, 255, TypeError);
  const byte = parseChar(char);
  if (byte !== undefined) return byte;
  throw new RangeError(
    `Expected one character, such as "^C", for chars.${name}, got ${show(char)}`,
  );
}

function changeSpeeds(table: SystemTable, struct: TermiosStruct, changes: AttributeChanges): void {
  const { inputSpeed = struct.inputSpeed, outputSpeed = struct.outputSpeed } = changes;
  if (inputSpeed === struct.inputSpeed && outputSpeed === struct.outputSpeed) return;
  checkInteger("inputSpeed", inputSpeed, 0, MAX_SPEED, TypeError);
  checkInteger("outputSpeed", outputSpeed, 0, MAX_SPEED, TypeError);
  setSpeeds(table, struct, inputSpeed, outputSpeed);
}
