import { expandHome } from "@ttykit/common";
import type { ParameterSlot } from "../define/parameters";
import { unstyled } from "../define/usage";
import type { ValueReading } from "../define/value-types";
import { alternatives, quoted } from "../errors";
import type { ValueSource } from "../types/parameter";
import { applyConfig, type ConfigLoader } from "./config";
import { visibleChildren } from "./lookup";
import type { GivenValue, ParsedCommand, ParseResult, Problem } from "./parse-result";
import {
  applyImplied,
  dropOverruled,
  findConflict,
  findUnmet,
  type SuppliesByCommand,
} from "./relations";
import { type Supplies, type Supply, suppliesOf } from "./supply";

/** What the commands of a path were given, from every source, and what each text was read as. */
export interface ValueReadings {
  supplies: SuppliesByCommand;
  warnings: readonly string[];
}

export interface CommandValues {
  args: Record<string, unknown>;
  options: Record<string, unknown>;
  sources: Record<string, ValueSource>;
}

export function read(
  { slot, text, word }: GivenValue,
  state: unknown,
): ValueReading | Promise<ValueReading> {
  const expands = slot.type.name === "path" && word.raw?.[0] === "~";
  return slot.type.read(expands ? expandHome(text) : text, state);
}

const hasRelations = ({ node }: ParsedCommand) => node.hasRelations;

/** A promise only if there is a configuration, or one of the types is asynchronous. */
export function readAll(
  path: readonly ParsedCommand[],
  state: unknown,
  loadConfig?: ConfigLoader,
): ValueReadings | Promise<ValueReadings> {
  // `help` has to work whatever is wrong with the environment or the configuration.
  const onlyTyped = path.at(-1)?.node.standalone;
  const supplies = new Map<ParsedCommand, Supplies>();
  for (const parsed of path) supplies.set(parsed, suppliesOf(parsed, !onlyTyped));
  const readings: ValueReadings = { supplies, warnings: [] };
  if (path.some(hasRelations)) applyImplied(path, supplies);
  const pending = readNew(supplies, state);
  if (!loadConfig || onlyTyped) return pending ? pending.then(() => readings) : readings;

  const configure = async () => {
    await pending;
    const config = await loadConfig(valuesAlong(path, readings).options);
    if (!config) return readings;
    const warnings = applyConfig(config, path, supplies);
    dropOverruled(path, supplies);
    applyImplied(path, supplies);
    await readNew(supplies, state);
    return { supplies, warnings };
  };
  return configure();
}

/** Reads each text that has no reading yet. */
function readNew(all: SuppliesByCommand, state: unknown): Promise<unknown> | undefined {
  const waits: Promise<unknown>[] = [];
  for (const supplies of all.values()) {
    for (const { items } of supplies.values()) {
      for (const item of items) {
        const reading = item.reading ?? read(item.given, state);
        if (!(reading instanceof Promise)) item.reading = reading;
        else waits.push(reading.then((reading) => Object.assign(item, { reading })));
      }
    }
  }
  return waits.length ? Promise.all(waits) : undefined;
}

export function invalidValue(
  given: GivenValue,
  reading: ValueReading | undefined,
  origin?: string,
): Problem | undefined {
  if (!reading || !("problem" in reading)) return undefined;
  const { slot, text, word } = given;
  const fault = reading.ambiguous ? "Ambiguous" : "Invalid";
  const target = origin ? `${slot.title} (from ${origin})` : slot.title;
  const message = () => `${fault} value ${quoted(text)} for ${target}: ${reading.problem}`;
  return { code: reading.ambiguous ? "AMBIGUOUS" : "INVALID_VALUE", word, slot, message };
}

/** The first reason why the command cannot run. Wrong words come before missing ones. */
export function findProblem(
  parse: ParseResult,
  readings: ValueReadings,
  state: unknown,
): Problem | undefined {
  if (parse.problems[0]) return parse.problems[0];
  const { supplies } = readings;
  for (const each of supplies.values()) {
    if (each.size === 0) continue;
    for (const { items, origin } of each.values()) {
      for (const { given, reading } of items) {
        if (reading && "problem" in reading) return invalidValue(given, reading, origin);
      }
    }
  }
  const { awaiting, leaf } = parse;
  if (awaiting) {
    const message = () => `Missing value for ${awaiting.title}${expectation(awaiting, state)}`;
    return { code: "MISSING_VALUE", word: parse.names.at(-1)?.word, message };
  }
  const checked = leaf.node.standalone ? [leaf] : parse.path;
  const isRelated = checked.some(hasRelations);
  const conflict = isRelated && findConflict(checked, supplies);
  if (conflict) return conflict;
  for (const parsed of checked) {
    const { args, options } = parsed.node;
    const problem =
      miscounted(parsed, args, readings, state) ?? miscounted(parsed, options, readings, state);
    if (problem) return problem;
  }
  const unmet = isRelated && findUnmet(checked, supplies);
  if (unmet) return unmet;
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
  { supplies }: ValueReadings,
  state: unknown,
): Problem | undefined {
  for (const slot of slots) {
    if (slot.min === 0 && !slot.settings.many) continue;
    const { items: given = [], origin } = supplies.get(parsed)?.get(slot) ?? {};
    const { kind, min, max, settings } = slot;
    const title = origin ? `${slot.title} (from ${origin})` : slot.title;
    const orVariable = settings.env && !origin ? ` or variable ${settings.env}` : "";
    if (settings.many && given.length > max) {
      const message = () => `Too many values for ${title}: expected at most ${max}`;
      return { code: "UNEXPECTED_ARGUMENT", word: given[max]?.given.word, message };
    }
    if (given.length >= min) continue;
    const message = () =>
      min > 1
        ? `Too few values for ${title}: expected at least ${min}`
        : `Missing ${kind} ${title}${orVariable}${expectation(slot, state)}`;
    return { code: "MISSING_VALUE", message, missing: { parsed, slot } };
  }
  return undefined;
}

function expectation({ type, settings }: ParameterSlot, state: unknown): string {
  const expected = settings.hint ?? type.expected?.(state);
  if (expected) return `: expected ${unstyled(expected)}`;
  return settings.summary ? ` (${unstyled(settings.summary)})` : "";
}

/** A level's values on top of its parents'. Words that could not be read are left out. */
export function valuesOf(
  parsed: ParsedCommand,
  readings: ValueReadings,
  parents?: CommandValues,
): CommandValues {
  // V8 is slow to add keys to the result of a spread.
  const args: CommandValues["args"] = Object.assign({}, parents?.args);
  const options: CommandValues["options"] = Object.assign({}, parents?.options);
  const sources: CommandValues["sources"] = Object.assign({}, parents?.sources);
  const supplies = readings.supplies.get(parsed);
  const fill = (values: Record<string, unknown>, slot: ParameterSlot) => {
    const supply = supplies?.get(slot);
    values[slot.key] = slotValue(slot, supply);
    sources[slot.key] = supply?.source ?? "default";
  };
  for (const slot of parsed.node.args) fill(args, slot);
  for (const slot of parsed.node.options) fill(options, slot);
  return { args, options, sources };
}

/** The values of the last command of a path. */
export function valuesAlong(path: readonly ParsedCommand[], readings: ValueReadings) {
  const none: CommandValues = { args: {}, options: {}, sources: {} };
  return path.reduce((parents, parsed) => valuesOf(parsed, readings, parents), none);
}

function slotValue(slot: ParameterSlot, supply: Supply | undefined): unknown {
  const values: unknown[] = [];
  for (const { reading } of supply?.items ?? []) {
    if (reading && "value" in reading) values.push(reading.value);
  }
  const { many, default: preset } = slot.settings;
  // The count of a copy of version 0.1 reads each use as a word.
  const add = (sum: number, each: unknown) => sum + (typeof each === "number" ? each : 1);
  if (slot.type.name === "count") return values.reduce(add, 0);
  if (many && supply?.items.length === 0) return values;
  if (values.length > 0) return many ? values : values.at(-1);
  // A copy, so that what one run does to the array is not there in the next.
  if (many) return Array.isArray(preset) ? [...preset] : [];
  return slot.type.name === "flag" ? (preset ?? false) : preset;
}
