import type { CommandNode, Spelling } from "../define/command";
import { didYouMean } from "../define/names";
import { alternatives, quoted } from "../errors";
import { PATH_LIMIT } from "../limits";
import type { Grammar } from "./grammar";
import type { ParsedCommand, Problem, Word } from "./parse-result";

export type Found<T> = { found: T } | { problem: Problem };

/**
 * Looks in the groups, nearest first. A whole name anywhere wins over an abbreviation, so that
 * `exit` means the same in every mode.
 */
export function findCommand(
  typed: string,
  word: Word,
  groups: readonly ParsedCommand[],
  { state, abbreviations, prefix = "" }: Grammar,
): Found<{ node: CommandNode; parent: ParsedCommand }> {
  const name = typed.startsWith(prefix) && typed !== prefix ? typed.slice(prefix.length) : typed;
  for (const parent of groups) {
    const node = parent.node.children(state)?.get(name);
    if (node) return { found: { node, parent } };
  }
  for (const parent of abbreviations ? groups : []) {
    const [node, ...others] = parent.node.children(state)?.abbreviatedBy(name) ?? [];
    if (!node) continue;
    if (others.length === 0) return { found: { node, parent } };
    const meant = (each: CommandNode) =>
      each.names.find((one) => one.startsWith(name)) ?? each.name;
    return ambiguous("command", name, word, () => [node, ...others].map(meant));
  }
  const message = () => {
    const names = groups.flatMap(({ node }) => visibleChildren(node, state));
    const isSubcommand = groups[0]?.after !== undefined && names.length > 0;
    const lead = isSubcommand ? "" : prefix;
    const aliases = groups
      .flatMap(({ node }) => node.children(state)?.list() ?? [])
      .flatMap((child) => (child.hiddenFrom("help") ? [] : child.names.slice(1)));
    const typeable = names.concat(aliases).map((each) => lead + each);
    const advice = didYouMean(lead + name, typeable);
    const expected = isSubcommand ? `: expected ${alternatives(names)}` : "";
    return `Unknown command ${quoted(lead + name)}${advice || expected}`;
  };
  return { problem: { code: "UNKNOWN_COMMAND", word, message } };
}

/** What has to be loaded to know that a word is no plugin's alias. */
export function aliasSearch(name: string, groups: readonly ParsedCommand[], grammar: Grammar) {
  const sets = groups.flatMap(({ node }) => node.children(grammar.state) ?? []);
  // A set from a copy of version 0.1 cannot search.
  if (!sets.some((set) => set.aliasSearch?.(true))) return undefined;
  if (sets.some((set) => set.get(name))) return undefined;
  // An abbreviation is not worth loading every plugin for.
  const isPrefix = grammar.abbreviations && sets.some((set) => set.abbreviatedBy(name).length > 0);
  return sets.map((set) => set.aliasSearch?.(!isPrefix)).find(Boolean);
}

export function visibleChildren(node: CommandNode, state: unknown): string[] {
  const children = node.children(state)?.list() ?? [];
  return children.filter((child) => !child.hiddenFrom("help")).map(({ name }) => name);
}

/** What holds options, and the list that their values go to. */
export type OptionOwner = Pick<ParsedCommand, "node" | "given">;

/** The default command of a group, then that one's default, and so on. */
export function defaultOwners(group: CommandNode, state: unknown): OptionOwner[] {
  const owners: OptionOwner[] = [];
  for (let at: CommandNode | undefined = group; at && owners.length < PATH_LIMIT; ) {
    const name: string | undefined = at.definition.defaultCommand;
    at = name === undefined ? undefined : at.children(state)?.get(name);
    if (at) owners.push({ node: at, given: [] });
  }
  return owners;
}

export interface OwnedOption extends Spelling {
  owner: OptionOwner;
  /** In full, with its dashes. */
  name: string;
}

/** Every option that the owners accept, by name. The first owner of a name has it. */
export function acceptedOptions(owners: readonly OptionOwner[]): Map<string, OwnedOption> {
  const accepted = new Map<string, OwnedOption>();
  for (const owner of owners) {
    for (const [name, spelling] of owner.node.spellings ?? []) {
      if (!accepted.has(name)) accepted.set(name, { ...spelling, owner, name });
    }
  }
  return accepted;
}

export function findOption(
  name: string,
  word: Word,
  owners: readonly OptionOwner[],
  abbreviations: boolean,
): Found<OwnedOption> {
  for (const owner of owners) {
    const spelling = owner.node.spellings?.get(name);
    if (spelling) return { found: { slot: spelling.slot, negated: spelling.negated, owner, name } };
  }
  const visible = () =>
    [...acceptedOptions(owners)].filter(([, { slot }]) => !slot.settings.hidden);
  if (abbreviations && /^--./.test(name)) {
    const matches = visible().filter(([each]) => each.startsWith(name));
    const first = matches[0]?.[1];
    const same = ({ slot, negated }: Spelling) => slot === first?.slot && negated === first.negated;
    if (first && matches.every(([, each]) => same(each))) return { found: first };
    if (first) return ambiguous("option", name, word, () => matches.map(([each]) => each));
  }
  const message = () => {
    const names = visible().map(([each]) => each);
    // `-force` is more likely a long option with a dash missing than a bundle.
    const long = `-${word.value}`;
    const advice = didYouMean(names.includes(long) ? long : name, names);
    return `Unknown option ${quoted(name)}${advice}`;
  };
  return { problem: { code: "UNKNOWN_OPTION", word, message } };
}

function ambiguous(what: string, name: string, word: Word, meanings: () => string[]) {
  const message = () => `Ambiguous ${what} ${quoted(name)}: could be ${alternatives(meanings())}`;
  return { problem: { code: "AMBIGUOUS", word, message } satisfies Problem };
}
