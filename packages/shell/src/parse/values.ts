import { builtin } from "@ttykit/common";
import type { ParameterSlot } from "../define/parameters";
import type { ValueReading } from "../define/value-types";
import { alternatives, quoted } from "../errors";
import { visibleChildren } from "./lookup";
import type { GivenValue, ParsedCommand, ParseResult, Problem } from "./parse-result";

export type ValueReadings = ReadonlyMap<GivenValue, ValueReading>;

export interface CommandValues {
  args: Record<string, unknown>;
  options: Record<string, unknown>;
}

export function read(
  { slot, text, word }: GivenValue,
  state: unknown,
): ValueReading | Promise<ValueReading> {
  const expands = slot.type.name === "path" && word.raw?.[0] === "~";
  return slot.type.read(expands ? expandHome(text) : text, state);
}

export function expandHome(path: string): string {
  return path.replace(/^~(?=\/|$)/, () => builtin("node:os").homedir());
}

/** A promise only if one of the types is asynchronous. */
export function readAll(
  path: readonly ParsedCommand[],
  state: unknown,
): ValueReadings | Promise<ValueReadings> {
  const readings = new Map<GivenValue, ValueReading>();
  const waits: Promise<unknown>[] = [];
  for (const parsed of path) {
    for (const given of parsed.given) {
      const reading = read(given, state);
      if (reading instanceof Promise) waits.push(reading.then((it) => readings.set(given, it)));
      else readings.set(given, reading);
    }
  }
  return waits.length ? Promise.all(waits).then(() => readings) : readings;
}

export function invalidValue(
  given: GivenValue,
  reading: ValueReading | undefined,
): Problem | undefined {
  if (!reading || !("problem" in reading)) return undefined;
  const { slot, text, word } = given;
  const fault = reading.ambiguous ? "Ambiguous" : "Invalid";
  const message = () => `${fault} value ${quoted(text)} for ${slot.title}: ${reading.problem}`;
  return { code: reading.ambiguous ? "AMBIGUOUS" : "INVALID_VALUE", word, message };
}

/** The first reason why the command cannot run. Wrong words come before missing ones. */
export function findProblem(
  parse: ParseResult,
  readings: ValueReadings,
  state: unknown,
): Problem | undefined {
  if (parse.problems[0]) return parse.problems[0];
  for (const [given, reading] of readings) {
    const problem = invalidValue(given, reading);
    if (problem) return problem;
  }
  const { awaiting, leaf } = parse;
  if (awaiting) {
    const message = () => `Missing value for ${awaiting.title}${expectation(awaiting, state)}`;
    return { code: "MISSING_VALUE", word: parse.names.at(-1)?.word, message };
  }
  for (const parsed of leaf.node.standalone ? [leaf] : parse.path) {
    const problem =
      miscounted(parsed, parsed.node.args, state) ?? miscounted(parsed, parsed.node.options, state);
    if (problem) return problem;
  }
  const { run, mode } = leaf.node.definition;
  if (run || mode || parse.unknown || leaf.after === undefined) return undefined;
  return missingCommand(leaf, state);
}

export function missingCommand(parsed: ParsedCommand, state: unknown): Problem {
  const names = () => alternatives(visibleChildren(parsed.node, state));
  const message = () => `Missing command: expected ${names()}`;
  return { code: "MISSING_COMMAND", message, missing: { parsed } };
}

function miscounted(
  parsed: ParsedCommand,
  slots: readonly ParameterSlot[],
  state: unknown,
): Problem | undefined {
  for (const slot of slots) {
    if (slot.min === 0 && !slot.settings.many) continue;
    const given = parsed.given.filter((each) => each.slot === slot);
    const { title, kind, min, max, settings } = slot;
    if (settings.many && given.length > max) {
      const message = () => `Too many values for ${title}: expected at most ${max}`;
      return { code: "UNEXPECTED_ARGUMENT", word: given[max]?.word, message };
    }
    if (given.length >= min) continue;
    const message = () =>
      min > 1
        ? `Too few values for ${title}: expected at least ${min}`
        : `Missing ${kind} ${title}${expectation(slot, state)}`;
    return { code: "MISSING_VALUE", message, missing: { parsed, slot } };
  }
  return undefined;
}

function expectation({ type, settings }: ParameterSlot, state: unknown): string {
  const expected = settings.hint ?? type.expected?.(state);
  if (expected) return `: expected ${expected}`;
  return settings.summary ? ` (${settings.summary})` : "";
}

/** A level's values on top of its parents'. Words that could not be read are left out. */
export function valuesOf(
  parsed: ParsedCommand,
  readings: ValueReadings,
  parents?: CommandValues,
): CommandValues {
  const args = { ...parents?.args };
  const options = { ...parents?.options };
  for (const slot of parsed.node.args) args[slot.key] = slotValue(slot, parsed, readings);
  for (const slot of parsed.node.options) options[slot.key] = slotValue(slot, parsed, readings);
  return { args, options };
}

function slotValue(slot: ParameterSlot, parsed: ParsedCommand, readings: ValueReadings): unknown {
  const values: unknown[] = [];
  for (const given of parsed.given) {
    const reading = given.slot === slot ? readings.get(given) : undefined;
    if (reading && "value" in reading) values.push(reading.value);
  }
  const { many, default: preset } = slot.settings;
  if (slot.type.name === "count") return values.length;
  if (values.length > 0) return many ? values : values.at(-1);
  // A copy, so that what one run does to the array is not there in the next.
  if (many) return Array.isArray(preset) ? [...preset] : [];
  return slot.type.name === "flag" ? (preset ?? false) : preset;
}
