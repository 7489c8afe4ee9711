import type { Candidate, CompletionPreferences, Completions } from "@ttykit/readline";
import type { CommandNode } from "../define/command";
import { type CommandSet, nameBeginning } from "../define/command-set";
import type { ParameterSlot } from "../define/parameters";
import { commandSummary, describeSlot, optionNotes, unstyled, withNotes } from "../define/usage";
import type { Grammar, LineRules } from "../parse/grammar";
import { acceptedOptions, defaultOwners, type OptionOwner } from "../parse/lookup";
import type { ParseResult, Word } from "../parse/parse-result";
import { commandScopes, loadAndParse } from "../parse/parser";
import { rivalsIn } from "../parse/relations";
import { readAll, valuesAlong } from "../parse/values";
import type { Candidates, ValueRequest } from "../types/parameter";
import { argumentsAfter } from "./hint";
import { expectationAt, positionAt, possibleOwners } from "./position";

interface CompletionOffer {
  candidates: Candidate[];
  message?: string;
}

/** Where completion was asked for, as completers are told. */
export type CompletionSite = Pick<ValueRequest, "line" | "cursor" | "signal"> & {
  /** What the user's inputrc asks of path completion. */
  preferences?: CompletionPreferences;
};

export async function complete(
  { grammar, syntax }: LineRules,
  line: string,
  cursor: number,
  signal: AbortSignal,
  preferences?: CompletionPreferences,
): Promise<Omit<Completions, "candidates"> & CompletionOffer> {
  const whole = positionAt(line, cursor, syntax);
  // An open quote seems to take in the rest of the line, and at a word's start a new one begins.
  const cut =
    whole.token.start === cursor || [whole.token, ...whole.after].some(({ open }) => open);
  const { token, before, place } = cut ? positionAt(line.slice(0, cursor), cursor, syntax) : whole;
  const prefix = token.value;
  const range = { start: token.start, end: token.end, quoting: "shell" as const };
  if (place === "file") return { ...range, candidates: await paths(prefix, preferences) };
  if (place === "elsewhere") return { ...range, candidates: [] };
  const site = { line, cursor, signal, preferences };
  const offer = await completeWord(before, prefix, grammar, site, argumentsAfter(whole));
  const [separator = " "] = syntax.tokenizer.whitespace;
  if (separator === " ") return { ...range, ...offer };
  const candidates = offer.candidates.map((each) => ({ suffix: separator, ...each }));
  return { ...range, ...offer, candidates };
}

/** What may follow the words, and begins with the prefix. */
export async function completeWord(
  before: readonly Word[],
  prefix: string,
  grammar: Grammar,
  site: CompletionSite,
  wordsAfter = 0,
): Promise<CompletionOffer> {
  let parse = await loadAndParse(before, grammar, { partial: true });
  while (parse.next) parse = await loadAndParse(parse.next, grammar, { partial: true });
  const [preset] = defaultOwners(parse.leaf.node, grammar.state);
  await preset?.node.load();
  const expected = expectationAt(parse, grammar, prefix, wordsAfter);
  if (expected.kind === "command") {
    const candidates = await commands(before, prefix, parse, grammar);
    if (candidates.length > 0 || !preset?.node.args.length) return { candidates };
    return completeWord([...before, { value: preset.node.name }], prefix, grammar, site);
  }
  if (expected.kind === "nothing" && grammar.chain && !parse.unknown) {
    return completeWord([], prefix, grammar, site);
  }
  if (expected.kind !== "value") {
    const applies = expected.kind === "option" || (prefix === "" && !parse.unknown);
    return { candidates: applies && !parse.optionsEnded ? options(prefix, parse, grammar) : [] };
  }

  const { slots, lead } = expected;
  const { state } = grammar;
  const found = new Map<string, Candidate>();
  let said: string | undefined;
  for (const slot of slots) {
    const word = prefix.slice(lead.length);
    const offer = await offerFor(slot, word, parse, { ...site, state, config: grammar.config });
    said ??= offer.message;
    for (const each of offer.candidates) {
      found.set(each.value, lead ? { label: each.value, ...each, value: lead + each.value } : each);
    }
  }
  const candidates = [...found.values()];
  if (said !== undefined) return { candidates, message: unstyled(said) };
  const [slot] = slots;
  if (found.size > 0 || !slot) return { candidates };
  const message = [slot.label, describeSlot(slot, state)].filter(Boolean).join(": ");
  return { candidates, message: unstyled(message) };
}

async function commands(
  before: readonly Word[],
  prefix: string,
  at: ParseResult,
  grammar: Grammar,
) {
  const name = prefix.split("/").at(-1) ?? "";
  const lead = prefix.slice(0, prefix.length - name.length);
  const words = [...before, { value: lead }];
  const parse = lead ? await loadAndParse(words, grammar, { partial: true }) : at;
  if (parse.unknown) return [];
  const sets = commandScopes(parse).flatMap(({ node }) => node.children(grammar.state) ?? []);
  const lists = sets.map((set, index) => candidatesIn(set, sets.slice(0, index), name, lead));
  // `flat` takes longer over 10,000 commands than all the rest does.
  return lists.reduce((all, list) => (all.length > 0 ? all.concat(list) : list), []);
}

/** A name that one of the nearer sets has too means their command, so it is left out. */
function candidatesIn(
  set: CommandSet<CommandNode>,
  nearer: CommandSet<CommandNode>[],
  prefix: string,
  lead: string,
) {
  const candidates: Candidate[] = [];
  for (const node of set.list()) {
    const name = nameBeginning(node, prefix);
    if (name === undefined || node.hiddenFrom("completion")) continue;
    if (nearer.length > 0 && nearer.some((each) => each.get(name))) continue;
    const description = unstyled(commandSummary(node)) || undefined;
    candidates.push(
      lead ? { value: lead + name, label: name, description } : { value: name, description },
    );
  }
  return candidates;
}

function options(prefix: string, parse: ParseResult, grammar: Grammar): Candidate[] {
  const candidates: Candidate[] = [];
  const isGiven = (owner: OptionOwner, slot: ParameterSlot) =>
    owner.given.some((given) => given.slot === slot);
  const excluded = new Set<ParameterSlot>();
  for (const [one, other] of rivalsIn(parse.path)) {
    if (isGiven(one.parsed, one.slot)) excluded.add(other.slot);
    if (isGiven(other.parsed, other.slot)) excluded.add(one.slot);
  }
  for (const [name, { slot, owner }] of acceptedOptions(possibleOwners(parse, grammar))) {
    const { hidden, many, summary } = slot.settings;
    const repeats = many || slot.type.name === "count";
    const used = excluded.has(slot) || (!repeats && isGiven(owner, slot));
    // A short name is offered only when there is no long one, or when it has been typed.
    const redundant = name.length === 2 && name !== slot.title && name !== prefix;
    if (hidden || used || redundant || !name.startsWith(prefix)) continue;
    const description = unstyled(withNotes(summary, optionNotes(slot)));
    candidates.push(description ? { value: name, description } : { value: name });
  }
  return candidates;
}

type OfferSettings = CompletionSite & Pick<Grammar, "state" | "config">;

/** The values that a parameter offers, and that begin with the word. In a list, for its last piece. */
export async function offerFor(
  slot: ParameterSlot,
  word: string,
  parse: ParseResult,
  settings: OfferSettings,
): Promise<CompletionOffer> {
  const { separator } = slot.settings;
  const pieces = separator ? word.split(separator) : [word];
  const last = pieces.pop() ?? "";
  const offer = await offerForValue(slot, last, parse, settings);
  if (!separator) return offer;
  const lead = word.slice(0, word.length - last.length);
  const candidates = offer.candidates
    .filter(({ value }) => !pieces.includes(value))
    // No space follows, since the list may go on.
    .map((each) => ({ label: each.value, ...each, value: lead + each.value, suffix: "" }));
  return { ...offer, candidates };
}

async function offerForValue(
  { type, settings }: ParameterSlot,
  word: string,
  { path }: ParseResult,
  { config, preferences, ...site }: OfferSettings,
): Promise<CompletionOffer> {
  if (!settings.complete && type.name === "path") {
    return { candidates: await paths(word, preferences, settings.type) };
  }
  const request = async () => {
    const { args, options } = valuesAlong(path, await readAll(path, site.state, config));
    return { ...site, args, options, word };
  };
  const offered = settings.complete
    ? await (settings.complete as Completer)(await request(), path[0]?.node)
    : (type.choices?.(site.state) ?? []);
  const { candidates: all = [], message } = isList(offered) ? { candidates: offered } : offered;
  const candidates = all
    .map((each) => (typeof each === "string" ? { value: each } : each))
    .filter(({ value }) => value.startsWith(word));
  return message === undefined ? { candidates } : { candidates, message };
}

/** The root tells the value of a built-in command which shell is asking. */
type Completer = (request: ValueRequest, root?: CommandNode) => Candidates | Promise<Candidates>;

const isList: (value: unknown) => value is readonly unknown[] = Array.isArray;

async function paths(
  prefix: string,
  preferences?: CompletionPreferences,
  type?: "file" | "directory",
): Promise<Candidate[]> {
  const { pathCandidates } = await import("@ttykit/readline");
  return pathCandidates(prefix, { type: type === "directory" ? type : undefined, preferences });
}
