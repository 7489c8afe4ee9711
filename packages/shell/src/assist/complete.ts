import type { Candidate, Completions } from "@ttykit/readline";
import type { CommandNode } from "../define/command";
import type { CommandSet } from "../define/command-set";
import type { ParameterSlot } from "../define/parameters";
import { describeSlot } from "../define/usage";
import type { Grammar, LineRules } from "../parse/grammar";
import { acceptedOptions } from "../parse/lookup";
import type { ParseResult, Word } from "../parse/parse-result";
import { commandScopes, loadAndParse, optionOwners } from "../parse/parser";
import { type CommandValues, readAll, valuesOf } from "../parse/values";
import { argumentsAfter } from "./hint";
import { expectationAt, positionAt } from "./position";

interface CompletionOffer {
  candidates: Candidate[];
  message?: string;
}

export async function complete(
  { grammar, syntax }: LineRules,
  line: string,
  cursor: number,
  signal: AbortSignal,
): Promise<Omit<Completions, "candidates"> & CompletionOffer> {
  const whole = positionAt(line, cursor, syntax);
  // An open quote seems to take in the rest of the line, and at a word's start a new one begins.
  const cut =
    whole.token.start === cursor || [whole.token, ...whole.after].some(({ open }) => open);
  const { token, before, place } = cut ? positionAt(line.slice(0, cursor), cursor, syntax) : whole;
  const prefix = token.value;
  const range = { start: token.start, end: token.end, quoting: "shell" as const };
  if (place === "file") return { ...range, candidates: await paths(prefix) };
  if (place === "elsewhere") return { ...range, candidates: [] };
  const offer = await completeWord(before, prefix, grammar, signal, argumentsAfter(whole));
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
  signal: AbortSignal,
  wordsAfter = 0,
): Promise<CompletionOffer> {
  let parse = await loadAndParse(before, grammar, { partial: true });
  while (parse.next) parse = await loadAndParse(parse.next, grammar, { partial: true });
  const expected = expectationAt(parse, grammar, prefix, wordsAfter);
  if (expected.kind === "command") {
    return { candidates: await commands(before, prefix, parse, grammar) };
  }
  if (expected.kind === "nothing" && grammar.chain && !parse.unknown) {
    return completeWord([], prefix, grammar, signal);
  }
  if (expected.kind !== "value") {
    const applies = expected.kind === "option" || (prefix === "" && !parse.unknown);
    return { candidates: applies && !parse.optionsEnded ? options(prefix, parse, grammar) : [] };
  }

  const { slots, lead } = expected;
  const { state } = grammar;
  const found = new Map<string, Candidate>();
  for (const slot of slots) {
    const word = prefix.slice(lead.length);
    for (const each of await candidatesFor(slot, word, parse, { state, signal })) {
      found.set(each.value, lead ? { label: each.value, ...each, value: lead + each.value } : each);
    }
  }
  const [slot] = slots;
  if (found.size > 0 || !slot) return { candidates: [...found.values()] };
  const message = [slot.label, describeSlot(slot, state)].filter(Boolean).join(": ");
  return { candidates: [], message };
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
  return ([] as Candidate[]).concat(...lists);
}

/** A name that one of the nearer sets has too means their command, so it is left out. */
function candidatesIn(
  set: CommandSet<CommandNode>,
  nearer: CommandSet<CommandNode>[],
  prefix: string,
  lead: string,
) {
  const begins = (name: string) => name.startsWith(prefix);
  const candidates: Candidate[] = [];
  for (const node of set.list()) {
    const name = node.names.find(begins);
    if (name === undefined || node.hiddenFrom("completion")) continue;
    if (nearer.length > 0 && nearer.some((each) => each.get(name))) continue;
    const description = node.summary || undefined;
    candidates.push(
      lead ? { value: lead + name, label: name, description } : { value: name, description },
    );
  }
  return candidates;
}

function options(prefix: string, parse: ParseResult, grammar: Grammar): Candidate[] {
  const candidates: Candidate[] = [];
  for (const [name, { slot, owner }] of acceptedOptions(optionOwners(parse, grammar))) {
    const { hidden, many, summary } = slot.settings;
    const repeats = many || slot.type.name === "count";
    const used = !repeats && owner.given.some((given) => given.slot === slot);
    // A short name is offered only when there is no long one, or when it has been typed.
    const redundant = name.length === 2 && name !== slot.title && name !== prefix;
    if (hidden || used || redundant || !name.startsWith(prefix)) continue;
    candidates.push(summary ? { value: name, description: summary } : { value: name });
  }
  return candidates;
}

/** The values that a parameter offers, and that begin with the word. */
export async function candidatesFor(
  slot: ParameterSlot,
  word: string,
  parse: ParseResult,
  { state, signal }: { state: unknown; signal: AbortSignal },
): Promise<Candidate[]> {
  const { type, settings } = slot;
  if (!settings.complete && type.name === "path") return paths(word, settings.type);
  const offered = settings.complete
    ? await settings.complete({ ...(await valuesSoFar(parse, state)), word, state, signal })
    : (type.choices?.(state) ?? []);
  return offered
    .map((each) => (typeof each === "string" ? { value: each } : each))
    .filter(({ value }) => value.startsWith(word));
}

async function valuesSoFar({ path }: ParseResult, state: unknown): Promise<CommandValues> {
  const readings = await readAll(path, state);
  const none: CommandValues = { args: {}, options: {} };
  return path.reduce((parents, parsed) => valuesOf(parsed, readings, parents), none);
}

async function paths(prefix: string, type?: "file" | "directory"): Promise<Candidate[]> {
  const { pathCandidates } = await import("@ttykit/readline");
  return pathCandidates(prefix, type === "directory" ? { type: "directory" } : {});
}
