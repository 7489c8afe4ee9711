import type { ParameterSlot } from "../define/parameters";
import { type ValueReading, wordFor } from "../define/value-types";
import type { ValueSource } from "../types/parameter";
import type { GivenValue, ParsedCommand } from "./parse-result";

/** All that one parameter gets in one run. It has one source: a higher one replaces a lower. */
export interface Supply {
  slot: ParameterSlot;
  source: Exclude<ValueSource, "default">;
  /** The variable, the file or the other option, for messages. */
  origin?: string;
  /** The first place on the line that gave it. */
  typed?: GivenValue;
  /** One for each value. A list with a separator gives several, or none. */
  items: SuppliedItem[];
}

export interface SuppliedItem {
  given: GivenValue;
  /** Absent until the text has been read. */
  reading?: ValueReading;
}

export type Supplies = Map<ParameterSlot, Supply>;

/** What the line gives a command's parameters, and then what the environment gives the others. */
export function suppliesOf({ node, given }: ParsedCommand, withEnvironment: boolean): Supplies {
  const supplies: Supplies = new Map();
  for (const typed of given) {
    const { slot, word } = typed;
    const source = word.asked ? "asked" : "line";
    const items = itemsOf(typed);
    const earlier = supplies.get(slot);
    if (earlier) for (const item of items) earlier.items.push(item);
    else supplies.set(slot, { slot, source, typed, items });
  }
  for (const slot of withEnvironment ? node.options : []) {
    const origin = slot.settings.env;
    const text = origin && !supplies.has(slot) && process.env[origin];
    if (!text) continue;
    supplies.set(slot, { slot, source: "env", origin, items: itemsOf(stored(slot, text)) });
  }
  return supplies;
}

/** The values in a word. An empty piece of a list, as after a last comma, is none. */
export function itemsOf(given: GivenValue): SuppliedItem[] {
  const { slot, text, word } = given;
  const { separator } = slot.settings;
  if (!separator || given.whole) return [{ given }];
  // No shell expands a `~` in the middle of a word, so each piece counts as typed.
  const pieces = text.split(separator).filter(Boolean);
  return pieces.map((text) => ({ given: { slot, text, word: { ...word, raw: text } } }));
}

/** Text that no line holds. A `~` in it is expanded. */
const stored = (slot: ParameterSlot, text: string): GivenValue => ({
  slot,
  text,
  word: { value: text, raw: text },
});

/** The items of a value that a configuration or a definition holds. */
export function itemsFor(slot: ParameterSlot, value: unknown): SuppliedItem[] {
  const item = (each: unknown): SuppliedItem => {
    if (typeof each !== "object") return { given: stored(slot, wordFor(slot.type, each)) };
    const problem = "expected a string, a number or a boolean";
    return { given: stored(slot, JSON.stringify(each)), reading: { problem } };
  };
  if (typeof value === "string") return itemsOf(stored(slot, value));
  return slot.settings.many && Array.isArray(value) ? value.map(item) : [item(value)];
}

/** An option as the user gave it: `-k (--keep)`, or `--keep (from PACK_KEEP)`. */
export function nameOf({ slot, origin, typed }: Supply): string {
  if (origin) return `${slot.title} (from ${origin})`;
  const name = typed?.name ?? slot.title;
  return name.startsWith("--") || name === slot.title ? name : `${name} (${slot.title})`;
}
