import type { CommandNode } from "../define/command";
import { didYouMean, kebabCase } from "../define/names";
import type { ParameterSlot } from "../define/parameters";
import { quoted } from "../errors";
import type { ParsedCommand } from "./parse-result";
import type { SuppliesByCommand } from "./relations";
import { itemsFor } from "./supply";

type Section = Readonly<Record<string, unknown>>;

/** A program's configuration, as it was read. */
export interface Config {
  /** What messages call it. */
  origin: string;
  values: Section;
}

/** Gives the configuration for one command, from the options that are known without it. */
export type ConfigLoader = (options: Record<string, unknown>) => Promise<Config | undefined>;

export const isSection = (value: unknown): value is Section =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/**
 * Supplies the options that have no value yet, and returns warnings. A key holds for every command
 * below its place, and the section of a subcommand wins over what is around it.
 */
export function applyConfig(
  { origin, values }: Config,
  path: readonly ParsedCommand[],
  all: SuppliesByCommand,
): string[] {
  const nodes = path.map(({ node }) => node);
  const entries = new Map<string, unknown>();
  const warnings: string[] = [];
  let section: unknown = values;
  for (const [depth, node] of nodes.entries()) {
    if (!isSection(section)) break;
    const { commands } = node.definition;
    let inner: unknown;
    for (const [key, value] of Object.entries(section)) {
      const name = normalName(key);
      if (commands && isSection(value)) {
        if (name === normalName(nodes[depth + 1]?.name ?? "")) inner = value;
        continue;
      }
      entries.set(name, value);
      const advice = adviceFor(key, nodes, node);
      if (advice) warnings.push(`Unknown key ${quoted(key)} in ${origin}${advice}`);
    }
    section = inner;
  }
  for (const [{ node }, supplies] of all) {
    for (const slot of node.options) {
      const value = namesOf(slot).reduce<unknown>((it, name) => it ?? entries.get(name), null);
      if (value === undefined || value === null || supplies.has(slot)) continue;
      supplies.set(slot, { slot, source: "config", origin, items: itemsFor(slot, value) });
    }
  }
  return warnings;
}

const normalName = (key: string) => (key.length === 1 ? key : kebabCase(key));

const namesOf = ({ key, settings }: ParameterSlot) =>
  [key, ...(settings.aliases ?? [])].map(normalName);

/** A configuration may hold other data too, so only a key that is nearly an option is remarked on. */
function adviceFor(key: string, path: readonly CommandNode[], holder: CommandNode): string {
  const name = normalName(key);
  const has = ({ options }: CommandNode) => options.some((slot) => namesOf(slot).includes(name));
  const mayHave = (node: CommandNode): boolean => {
    const { load, commands } = node.definition;
    if (has(node) || load || typeof commands === "function") return true;
    return node.children(undefined)?.list().some(mayHave) ?? false;
  };
  if (path.some(has)) return "";
  const keys = path.flatMap(({ options }) => options.map((slot) => slot.key));
  const advice = didYouMean(key, keys);
  return advice && !mayHave(holder) ? advice : "";
}
