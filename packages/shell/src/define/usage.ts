import { alternatives } from "../errors";
import type { CommandNode } from "./command";
import { optionName } from "./names";
import type { ParameterSlot } from "./parameters";
import { takesValue } from "./value-types";

export const BUILTIN_CATEGORY = "Built in";

/** A piece of a usage line, and the parameter that it stands for. */
export interface UsagePart {
  text: string;
  slot?: ParameterSlot;
}

/** The usage of the last command of a path: `interface NAME show [OPTIONS]`. */
export function usageParts(path: readonly CommandNode[]): UsagePart[] {
  return path.flatMap((node, index): UsagePart[] => {
    const name = { text: node.name };
    const args = node.args.map((slot) => ({ text: argumentUsage(slot), slot }));
    if (index < path.length - 1) return [name, ...args];
    const { usage, commands, run, mode, defaultCommand } = node.definition;
    if (usage !== undefined)
      return [
        name,
        ...formsOf(node)
          .slice(0, 1)
          .filter(Boolean)
          .map((text) => ({ text })),
      ];
    const visible = node.options.filter(({ settings }) => !settings.hidden);
    const required = visible.filter(({ min }) => min > 0);
    const grouped = visible.filter(({ group }) => group);
    const subcommand = run || mode || defaultCommand ? "[COMMAND]" : "COMMAND";
    return [
      name,
      ...(visible.length > required.length + grouped.length ? [{ text: "[OPTIONS]" }] : []),
      ...required.map((slot) => ({ text: optionUsage(slot, [slot.title]), slot })),
      ...groupParts(grouped),
      ...args,
      ...(commands ? [{ text: subcommand }] : []),
    ];
  });
}

/** `(--json | --format NAME)` */
function groupParts(slots: readonly ParameterSlot[]): UsagePart[] {
  return [...new Set(slots.map(({ settings }) => settings.oneOf))].map((name) => {
    const members = slots.filter(({ settings }) => settings.oneOf === name);
    return { text: `(${members.map((slot) => optionUsage(slot, [slot.title])).join(" | ")})` };
  });
}

/** The lines of a command's own `usage`, without the names that people write at their start. */
function formsOf({ definition, names }: CommandNode): string[] {
  const lines = (definition.usage ?? "").trim().split(/\s*\n\s*/);
  return lines.map((line) => {
    const words = line.replace(/^(usage:|or:|\$)\s*/i, "").split(" ");
    const at = words.findIndex((word) => names.includes(word));
    // Before the name may come the program, and the parents with their arguments.
    const isPath = at === 0 || (at > 0 && /^[a-z][\w.-]*$/.test(words[0] ?? ""));
    return words.slice(isPath ? at + 1 : 0).join(" ");
  });
}

/** Every form of a command's usage, a line each, after `lead`. */
export function usageLines(path: readonly CommandNode[], lead = ""): string[] {
  const node = path.at(-1);
  const head = usageParts(path)
    .slice(0, -1)
    .map(({ text }) => text);
  const others = node ? formsOf(node).slice(1) : [];
  const named = node && !formsOf(node)[0] ? [...head, node.name] : head;
  const lines = [[synopsis(path)], ...others.map((form) => [...named, form])];
  return lines.map((words) => [lead, ...words].filter(Boolean).join(" "));
}

export function synopsis(path: readonly CommandNode[]): string {
  return usageParts(path)
    .map(({ text }) => text)
    .join(" ");
}

export function argumentUsage({ label, min, max, type }: ParameterSlot): string {
  const text = max > 1 || type.name === "rest" ? `${label}...` : label;
  return min === 0 ? `[${text}]` : text;
}

/** `-f, --file FILE` */
export function optionUsage(slot: ParameterSlot, names = slot.names): string {
  const shown = names.map((name) =>
    slot.settings.negatable ? name.replace(/^--/, "--[no-]") : name,
  );
  if (!takesValue(slot)) return shown.join(", ");
  const { separator = "", variadic, valueIfBare } = slot.settings;
  const value = separator || variadic ? `${slot.label}${separator}...` : slot.label;
  return shown.join(", ") + (valueIfBare === undefined ? ` ${value}` : `[=${value}]`);
}

/** What help and the hint say about a parameter: its summary, its type and its default. */
export function describeSlot(slot: ParameterSlot, state: unknown, inFull = false): string {
  const { summary, hint, many, defaultHint, default: preset } = slot.settings;
  const isOption = slot.kind === "option";
  const showsDefault = ["string", "number", "boolean"].includes(typeof [preset].flat()[0]);
  const notes = [
    takesValue(slot) && (hint ?? (inFull ? allChoices(slot, state) : slot.type.expected?.(state))),
    isOption && slot.min > 0 && "required",
    isOption && (many || slot.type.name === "count") && "repeatable",
    defaultHint
      ? `default: ${defaultHint}`
      : showsDefault && preset !== "" && !slot.settings.secret && `default: ${preset}`,
    ...optionNotes(slot),
  ];
  return withNotes(summary, notes);
}

/** A message names only a few of an enum's values, so help is where the rest are found. */
function allChoices({ type }: ParameterSlot, state: unknown): string | undefined {
  const values = (type.name === "enum" && type.fixed && type.choices?.(state)) || [];
  if (values.length < 2) return type.expected?.(state);
  const names = values.map(({ value }) => value);
  return `${names.slice(0, -1).join(", ")} or ${names.at(-1)}`;
}

/** A command's line in a list. */
export function commandSummary({ summary, definition: { deprecated } }: CommandNode): string {
  return deprecated ? withNotes(summary, [adviceOf(deprecated)]) : summary;
}

export function withNotes(summary: string | undefined, all: readonly unknown[]): string {
  const notes = all.filter(Boolean).join("; ");
  return summary && notes ? `${summary} (${notes})` : summary || notes;
}

/** How an option depends on other things than its own word. */
export function optionNotes({ settings, group, title }: ParameterSlot): unknown[] {
  const { valueIfBare, env, conflicts, requires, implies, deprecated } = settings;
  const implied = Object.entries(implies ?? {}).map(([key, value]) =>
    value === true ? optionName(key) : `${optionName(key)}=${value}`,
  );
  const names = (keys: string | readonly string[]) => [keys].flat().map(optionName);
  return [
    valueIfBare !== undefined && `alone: ${valueIfBare}`,
    env && `env: ${env}`,
    conflicts?.length && `not with ${alternatives(names(conflicts))}`,
    requires?.length && `needs ${names(requires).join(" and ")}`,
    implied.length > 0 && `implies ${implied.join(" ")}`,
    group && `either this or ${alternatives(group.filter((each) => each !== title))}`,
    deprecated && adviceOf(deprecated, true),
  ];
}

/** "deprecated: use --level". A single word is the name of what to use. */
export function adviceOf(deprecated: true | string, isOption = false): string {
  if (deprecated === true) return "deprecated";
  if (!/^(-\S+|[\w-]+)$/.test(deprecated)) return `deprecated: ${deprecated}`;
  return `deprecated: use ${isOption ? optionName(deprecated) : deprecated}`;
}

/** Text of a definition, for a place that shows no colours or links. */
export const unstyled = (text: string) => (text.includes("\x1b") ? text.replace(STYLES, "") : text);

/** The sequences that set colours and attributes, and those around a hyperlink. */
export const STYLES = /(\x1b\[[\d;:]*m|\x1b]8;[^\0-\x1f\x7f-\x9f]*(?:\x07|\x1b\\))/g;
