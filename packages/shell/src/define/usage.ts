import type { CommandNode } from "./command";
import { type ParameterSlot, takesValue } from "./parameters";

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
    if (usage !== undefined) return [name, { text: usage }];
    const visible = node.options.filter(({ settings }) => !settings.hidden);
    const required = visible.filter(({ min }) => min > 0);
    const subcommand = run || mode || defaultCommand ? "[COMMAND]" : "COMMAND";
    return [
      name,
      ...(visible.length > required.length ? [{ text: "[OPTIONS]" }] : []),
      ...required.map((slot) => ({ text: `${slot.title} ${slot.label}`, slot })),
      ...args,
      ...(commands ? [{ text: subcommand }] : []),
    ];
  });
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
  return shown.join(", ") + (takesValue(slot) ? ` ${slot.label}` : "");
}

/** What help and the hint say about a parameter: its summary, its type and its default. */
export function describeSlot(slot: ParameterSlot, state: unknown): string {
  const { summary, hint, many, default: preset } = slot.settings;
  const isOption = slot.kind === "option";
  const showsDefault = ["string", "number", "boolean"].includes(typeof [preset].flat()[0]);
  const notes = [
    takesValue(slot) && (hint ?? slot.type.expected?.(state)),
    isOption && slot.min > 0 && "required",
    isOption && (many || slot.type.name === "count") && "repeatable",
    showsDefault && preset !== "" && !slot.settings.secret && `default: ${preset}`,
  ].filter(Boolean);
  if (!summary) return notes.join("; ");
  return notes.length ? `${summary} (${notes.join("; ")})` : summary;
}
