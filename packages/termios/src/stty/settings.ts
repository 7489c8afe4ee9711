import { show } from "@ttykit/common";
import { applyChanges, findFlag } from "../attributes/convert";
import { parseChar, parseInteger } from "../attributes/notation";
import type { AttributeChanges } from "../attributes/types";
import { lookUp } from "../checks";
import type { TermiosStruct } from "../system/struct";
import type { SystemTable } from "../system/table";
import { MAX_WINDOW_SIZE } from "../window-size";
import { ALIASES, COMBINATIONS, SPEED_NAMES } from "./names";
import { invalid } from "./options";
import { parseSaved } from "./saved";

/** What one setting asks for. */
export type SettingStep =
  | { kind: "change"; apply(struct: TermiosStruct): TermiosStruct }
  | { kind: "speed"; side: "inputSpeed" | "outputSpeed"; speed: number }
  | { kind: "resize"; size: { rows: number } | { columns: number } }
  | { kind: "print"; what: "size" | "speed" }
  | { kind: "when"; when: "now" | "drain" };

type Words = IterableIterator<string>;

/** Reads every setting before any is applied, so that a bad one changes nothing. */
export function parseSettings(table: SystemTable, settings: readonly string[]): SettingStep[] {
  const steps: SettingStep[] = [];
  const words = settings.values();
  for (const word of words) {
    const step = parseSwitch(table, word) ?? parseValued(table, word, words);
    if (!step) throw invalid(`Unknown setting ${show(word)}`);
    steps.push(step);
  }
  return steps;
}

export function applyCombination(
  table: SystemTable,
  struct: TermiosStruct,
  name: string,
): TermiosStruct {
  const words = (COMBINATIONS[name] ?? "").split(/\s+/).values();
  let result = struct;
  for (const word of words) {
    const step = parseSwitch(table, word) ?? parseValued(table, word, words);
    if (step?.kind === "change") result = step.apply(result);
  }
  return result;
}

function change(table: SystemTable, changes: AttributeChanges): SettingStep {
  return { kind: "change", apply: (struct) => applyChanges(table, struct, changes) };
}

/** A setting of one word. */
function parseSwitch(table: SystemTable, word: string): SettingStep | undefined {
  if (word === "size" || word === "speed") return { kind: "print", what: word };
  if (word === "drain") return { kind: "when", when: "drain" };
  if (word === "-drain") return { kind: "when", when: "now" };
  if (lookUp(COMBINATIONS, word)) {
    return { kind: "change", apply: (struct) => applyCombination(table, struct, word) };
  }
  const changes = parseFlag(table, word) ?? parseField(table, word);
  if (changes) return change(table, changes);
  const speed = parseSpeed(table, word);
  if (speed !== undefined) return change(table, { inputSpeed: speed, outputSpeed: speed });
  const apply = parseSaved(table, word);
  return apply && { kind: "change", apply };
}

function parseFlag(table: SystemTable, word: string): AttributeChanges | undefined {
  const bare = word.replace(/^-/, "");
  const name = lookUp(ALIASES, bare) ?? bare;
  return findFlag(table, name) && { flags: { [name]: bare === word } };
}

function parseField(table: SystemTable, word: string): AttributeChanges | undefined {
  const name = word.slice(0, -1);
  const digit = word.slice(-1);
  const field = lookUp(table.fields, name);
  if (!field || !Object.hasOwn(field.values, digit)) return undefined;
  if (name === "cs") return { dataBits: Number(digit) as AttributeChanges["dataBits"] };
  return { delays: { [name]: Number(digit) } };
}

function parseSpeed(table: SystemTable, word: string): number | undefined {
  return lookUp(SPEED_NAMES, word) ?? table.speeds.find((speed) => String(speed) === word);
}

/** A setting that takes the next word as its value. */
function parseValued(table: SystemTable, name: string, words: Words): SettingStep | undefined {
  function value<T>(expected: string, parse: (text: string) => T | undefined): T {
    const { done, value: text } = words.next();
    if (done) throw invalid(`Missing value after ${show(name)}: expected ${expected}`);
    const parsed = parse(text);
    if (parsed !== undefined) return parsed;
    throw invalid(`Invalid value ${show(text)} for ${show(name)}: expected ${expected}`);
  }
  const number = (max: number) =>
    value(`a number from 0 to ${max}`, (text) => parseInteger(text, max));
  const speed = () => value("a standard speed, such as 9600", (text) => parseSpeed(table, text));

  switch (name) {
    case "min":
    case "time":
    case "line":
      return change(table, { [name]: number(255) });
    case "rows":
      return { kind: "resize", size: { rows: number(MAX_WINDOW_SIZE) } };
    case "cols":
    case "columns":
      return { kind: "resize", size: { columns: number(MAX_WINDOW_SIZE) } };
    case "ispeed":
      return { kind: "speed", side: "inputSpeed", speed: speed() };
    case "ospeed":
      return { kind: "speed", side: "outputSpeed", speed: speed() };
  }
  const char = name === "flush" ? "discard" : name;
  if (!Object.hasOwn(table.chars, char)) return undefined;
  const byte = value("a character, such as ^C, 0x03 or undef", parseChar);
  return change(table, { chars: { [char]: byte } });
}
