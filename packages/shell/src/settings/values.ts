import { nearestName } from "@ttykit/common";
import type { ParameterSlot } from "../define/parameters";
import type { ValueReading } from "../define/value-types";
import { quoted, ShellError } from "../errors";
import { isSection } from "../parse/config";
import type { Saved } from "./file";

const isScalar = (value: unknown) => ["string", "number", "boolean"].includes(typeof value);

/** Whether JSON gives it back as it is. */
function isData(value: unknown): boolean {
  if (Array.isArray(value)) return value.every(isData);
  if (!isSection(value)) return value === null || isScalar(value);
  const isPlain = [Object.prototype, null].includes(Object.getPrototypeOf(value));
  return isPlain && Object.values(value).every((each) => each === undefined || isData(each));
}

export function defaultOf({ key, settings }: ParameterSlot): unknown {
  const preset = settings.default;
  if (preset !== null && isData(preset)) return structuredClone(preset);
  throw new TypeError(
    `The setting ${quoted(key)} needs a string, number or boolean as its default, or a list or a record of them`,
  );
}

/** The value as the setting's type reads it. Throws `INVALID_VALUE`. */
export async function checked(slot: ParameterSlot, value: unknown): Promise<unknown> {
  const reading = await (slot.settings.many ? readList(slot, value) : readOne(slot, value));
  if ("value" in reading) return reading.value;
  const message = `Invalid value ${JSON.stringify(value)} for ${slot.key}: ${reading.problem}`;
  throw new ShellError("INVALID_VALUE", message);
}

async function readList(slot: ParameterSlot, value: unknown): Promise<ValueReading> {
  const items = Array.isArray(value) ? value : [value];
  if (items.length < slot.min) return { problem: `expected at least ${slot.min}` };
  if (items.length > slot.max) return { problem: `expected at most ${slot.max}` };
  const values = [];
  for (const item of items) {
    const reading = await readOne(slot, item);
    if ("problem" in reading) return { problem: `${JSON.stringify(item)}: ${reading.problem}` };
    values.push(reading.value);
  }
  return { value: values };
}

async function readOne({ type, settings }: ParameterSlot, value: unknown): Promise<ValueReading> {
  const isStructured = !settings.many && !isScalar(settings.default);
  if (isStructured || (settings.many && type.name === "custom" && !isScalar(value))) {
    const isList = Array.isArray(settings.default);
    const fits = !isStructured || (isList ? Array.isArray(value) : isSection(value));
    if (!fits || !isData(value)) return { problem: `expected a ${isList ? "list" : "record"}` };
    // A function for words cannot check what it made.
    return type.check ? type.check(value) : { value };
  }
  if (!isScalar(value)) return { problem: `expected ${type.expected?.(undefined) ?? "text"}` };
  if (type.name === "boolean" && typeof value === "boolean") return { value };
  const ignoresSpaces = ["number", "boolean"].includes(type.name);
  const reading = await type.read(ignoresSpaces ? String(value).trim() : String(value), undefined);
  if (type.name !== "enum" || "value" in reading) return reading;
  const meant = type.choices?.(undefined).filter((each) => fold(each.value) === fold(`${value}`));
  return meant?.length === 1 ? { value: meant[0]?.value } : reading;
}

const fold = (text: string) => text.normalize("NFKC").trim().toLowerCase();
const foldKey = (key: string) => fold(key).replace(/[\s_-]/g, "");

/** The key of the file that stands for a setting. People also write `page-size`, as `set` shows it. */
export function keyFor({ key }: ParameterSlot, strays: readonly string[], saved: Saved) {
  return Object.hasOwn(saved, key) ? key : strays.find((each) => foldKey(each) === foldKey(key));
}

/** A key that is nearly a setting's. Any other may be from another version of the program. */
export function misspeltKey({ key }: ParameterSlot, strays: readonly string[]): string | undefined {
  const nearest = nearestName(key, strays);
  return nearest?.likely ? nearest.name : undefined;
}
