import { expandHome } from "@ttykit/common";
import type { SystemShell } from "../define/builtin-options";
import type { ValueReading } from "../define/value-types";
import type { ConfigLoader } from "../parse/config";
import { deprecations } from "../parse/deprecations";
import type { LineStep } from "../parse/line";
import { lookalikeWarnings, withSuspect } from "../parse/mistyped";
import {
  commandNames,
  type ParsedCommand,
  type ParseResult,
  type Problem,
} from "../parse/parse-result";
import {
  findProblem,
  invalidValue,
  missingCommand,
  read,
  readAll,
  type ValueReadings,
  valuesOf,
} from "../parse/values";
import type { CommandPlan, Destination, Plan, PlannedCommand, SystemPlan } from "./plan";

/** A plan, or the first reason why there can be none. */
export type Planning = { plan: Plan } | { problem: Problem };

export interface PlanSettings {
  state: unknown;
  config?: ConfigLoader;
  /** What the user typed, before any question. */
  line?: CommandPlan["line"];
  /** The part of a line that the words came from, which may send the output elsewhere. */
  step?: LineStep;
  /** False where no later command would see the mode. */
  mayEnterMode: boolean;
}

/** The plan for a step that has no words of ours to parse, if it is one. */
export function planSystemCommand(step: LineStep): SystemPlan | undefined {
  if (step.system === undefined || step.words.length > 0) return undefined;
  return { kind: "system", path: [], text: step.system };
}

/** Converts and checks the values of a parse. A promise only if one of the types is asynchronous. */
export function planCommand(
  parse: ParseResult,
  settings: PlanSettings,
): Planning | Promise<Planning> {
  const path = commandNames(parse.path);
  const destination = settings.step && destinationOf(settings.step);
  const has = (key: string) => parse.builtinOptions.some(({ slot }) => slot.key === key);
  if (has("version")) return { plan: { kind: "version", path, destination } };
  if (has("help")) {
    return { plan: { kind: "help", path, destination, nodes: parse.path.map(({ node }) => node) } };
  }
  const wanted = parse.builtinOptions.find(({ slot }) => slot.key === "completion");
  if (wanted) {
    const reading = read(wanted, undefined) as ValueReading;
    if ("problem" in reading) return { problem: invalidValue(wanted, reading) as Problem };
    return { plan: { kind: "completion", path, destination, shell: reading.value as SystemShell } };
  }

  const finish = (readings: ValueReadings): Planning => {
    const problem = findProblem(parse, readings, settings.state) ?? nothingToRun(parse, settings);
    if (problem) return { problem: withSuspect(problem, parse) };
    const { leaf } = parse;
    const unknown = parse.unknown?.map(({ value }) => value);
    // `..` and `/` lead to a group that was entered before, and whose handler has had its turn.
    const onlyMoves = !unknown && leaf.after === undefined;
    const commands = onlyMoves ? [] : withValues(parse.path, readings);
    const enters = onlyMoves || (!unknown && leaf.node.definition.mode) ? parse.path : undefined;
    // Only words that were typed on a line of ours can be cut or quoted otherwise than they seem.
    const lookalikes = settings.step ? lookalikeWarnings(parse) : [];
    const warnings = [...readings.warnings, ...lookalikes, ...deprecations(readings)];
    const { line } = settings;
    return {
      plan: { kind: "command", path, destination, commands, unknown, enters, line, warnings },
    };
  };
  const readings = readAll(parse.path, settings.state, settings.config);
  return readings instanceof Promise ? readings.then(finish) : finish(readings);
}

function withValues(path: readonly ParsedCommand[], readings: ValueReadings): PlannedCommand[] {
  const commands: PlannedCommand[] = [];
  for (const parsed of path) {
    const { args, options, sources } = valuesOf(parsed, readings, commands.at(-1));
    commands.push({ node: parsed.node, args, options, sources });
  }
  return commands;
}

function nothingToRun({ leaf, named, unknown }: ParseResult, settings: PlanSettings) {
  if (unknown || (named && (settings.mayEnterMode || leaf.node.definition.run))) return undefined;
  return missingCommand(leaf, settings.state);
}

function destinationOf({ redirect, system }: LineStep): Destination | undefined {
  if (!redirect) return system === undefined ? undefined : { program: system };
  const { raw, value } = redirect.file;
  return { file: raw.startsWith("~") ? expandHome(value) : value, append: redirect.append };
}
