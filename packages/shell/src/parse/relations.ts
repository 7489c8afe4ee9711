import type { ParameterSlot } from "../define/parameters";
import { relatedOption } from "../define/relations";
import { takesValue } from "../define/value-types";
import { alternatives } from "../errors";
import type { ParsedCommand, Problem } from "./parse-result";
import { itemsFor, nameOf, type Supplies, type Supply } from "./supply";

export type SuppliesByCommand = ReadonlyMap<ParsedCommand, Supplies>;

/** An option at its place in a path. */
interface PlacedOption {
  parsed: ParsedCommand;
  slot: ParameterSlot;
}

/** The options that `slot` names. */
function named(
  { parsed, slot }: PlacedOption,
  names: string | readonly string[] | undefined,
  path: readonly ParsedCommand[],
): PlacedOption[] {
  if (names === undefined) return [];
  const nodes = path.slice(0, path.indexOf(parsed) + 1).map(({ node }) => node);
  return [names].flat().map((name) => {
    const { other, depth } = relatedOption(slot, name, nodes);
    return { parsed: path[depth] as ParsedCommand, slot: other };
  });
}

/** Each pair of options that cannot be used together. */
export function rivalsIn(path: readonly ParsedCommand[]): [PlacedOption, PlacedOption][] {
  const pairs: [PlacedOption, PlacedOption][] = [];
  for (const parsed of path) {
    for (const slot of parsed.node.options) {
      const { conflicts } = slot.settings;
      if (!conflicts && !slot.group) continue;
      const peers = slot.group?.filter((title) => title !== slot.title) ?? [];
      const one = { parsed, slot };
      for (const other of named(one, peers.concat(conflicts ?? []), path)) pairs.push([one, other]);
    }
  }
  return pairs;
}

/** What was given for an option, unless that switches it off. */
function inForce({ parsed, slot }: PlacedOption, all: SuppliesByCommand): Supply | undefined {
  const supply = all.get(parsed)?.get(slot);
  const last = supply?.items.at(-1);
  if (!last || takesValue(slot)) return last && supply;
  const reading = last.reading ?? slot.type.read(last.given.text, undefined);
  return "value" in reading && !reading.value ? undefined : supply;
}

/** Switching off what is on by default is a choice too, which another option may not allow. */
function chosen(option: PlacedOption, all: SuppliesByCommand): Supply | undefined {
  const { parsed, slot } = option;
  const isOnByDefault = !takesValue(slot) && slot.settings.default;
  return isOnByDefault ? all.get(parsed)?.get(slot) : inForce(option, all);
}

/** Gives the values that options imply, and then those that these imply. */
export function applyImplied(path: readonly ParsedCommand[], all: SuppliesByCommand): void {
  const imply = (option: PlacedOption) => {
    const { implies } = option.slot.settings;
    const cause = implies && inForce(option, all);
    if (!cause) return;
    const values = Object.values(implies);
    for (const [index, target] of named(option, Object.keys(implies), path).entries()) {
      const { parsed, slot } = target;
      const before = all.get(parsed)?.get(slot)?.source;
      const { source } = cause;
      if (before && (before !== "config" || source === "config")) continue;
      const items = itemsFor(slot, values[index]);
      all.get(parsed)?.set(slot, { slot, source, origin: option.slot.title, items });
      imply(target);
    }
  };
  for (const parsed of path) {
    for (const slot of all.get(parsed)?.keys() ?? []) imply({ parsed, slot });
  }
}

/** A configuration holds preferences, so it gives way to a rival that the user asks for. */
export function dropOverruled(path: readonly ParsedCommand[], all: SuppliesByCommand): void {
  const isConfigured = (option: PlacedOption) => chosen(option, all)?.source === "config";
  for (const pair of rivalsIn(path)) {
    const [loser, ...others] = pair.filter(isConfigured);
    if (!loser || others.length > 0 || !pair.every((option) => chosen(option, all))) continue;
    all.get(loser.parsed)?.delete(loser.slot);
  }
}

export function findConflict(
  path: readonly ParsedCommand[],
  all: SuppliesByCommand,
): Problem | undefined {
  for (const pair of rivalsIn(path)) {
    const [one, other] = pair.map((option) => chosen(option, all));
    if (!one || !other) continue;
    const message = () => `Option ${nameOf(one)} cannot be used with ${nameOf(other)}`;
    return { code: "USAGE", word: (one.typed ?? other.typed)?.word, slot: one.slot, message };
  }
  return undefined;
}

/** The first `requires` or `oneOf` that is not met. */
export function findUnmet(
  path: readonly ParsedCommand[],
  all: SuppliesByCommand,
): Problem | undefined {
  for (const parsed of path) {
    for (const slot of parsed.node.options) {
      const { requires } = slot.settings;
      const { group } = slot;
      if (!requires && !group) continue;
      const option = { parsed, slot };
      if (group && !named(option, group, path).some((each) => inForce(each, all))) {
        const message = () => `Missing option: expected ${alternatives(group)}`;
        return { code: "MISSING_VALUE", message };
      }
      const lacking = named(option, requires, path).find((each) => !inForce(each, all));
      const supply = inForce(option, all);
      if (!supply || !lacking) continue;
      const message = () => `Option ${nameOf(supply)} needs ${lacking.slot.title}`;
      const askable =
        takesValue(lacking.slot) && !all.get(lacking.parsed)?.get(lacking.slot)?.typed;
      const missing = askable ? lacking : undefined;
      return {
        code: "MISSING_VALUE",
        word: supply.typed?.word,
        slot: lacking.slot,
        message,
        missing,
      };
    }
  }
  return undefined;
}
