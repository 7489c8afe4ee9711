import { type Token, tokenAt } from "@ttykit/shellwords";
import type { ParameterSlot } from "../define/parameters";
import { allocate, capacity } from "../parse/arguments";
import type { Grammar } from "../parse/grammar";
import { parseTokens, type Syntax } from "../parse/line";
import { defaultOwners, findOption, type OptionOwner } from "../parse/lookup";
import { looksLikeOption, splitAtEquals } from "../parse/options";
import type { ParseResult } from "../parse/parse-result";
import { optionOwners } from "../parse/parser";

/** The word at the cursor, and the other words of its command. */
export interface CursorPosition {
  token: Token;
  before: Token[];
  after: Token[];
  /** Whose word it is: a command's, the target of `>`, or the system shell's or a comment's. */
  place: "command" | "file" | "elsewhere";
}

export function positionAt(line: string, cursor: number, syntax: Syntax): CursorPosition {
  const { tokens, token, index } = tokenAt(line, cursor, syntax.tokenizer);
  const step = parseTokens(line, tokens, syntax).steps.find((it) => it.tokens.includes(token));
  const words = step?.words ?? [];
  const before = words.filter(({ start }) => start < token.start);
  const after = words.slice(before.length).filter((word) => word !== token);
  const inComment = tokens[index - 1]?.kind === "comment";
  let place: CursorPosition["place"] = "elsewhere";
  if (step?.redirect?.file === token) place = "file";
  else if (words.includes(token) && !inComment) place = "command";
  return { token, before, after, place };
}

/** Whose options could come next. Those of a default command come before the shell's own. */
export function possibleOwners(parse: ParseResult, grammar: Grammar): OptionOwner[] {
  const defaults = defaultOwners(parse.leaf.node, grammar.state);
  return optionOwners(parse, grammar).toSpliced(parse.path.length, 0, ...defaults);
}

/** What a word can be, given the words before it. */
export type Expectation =
  | { kind: "command" | "option" | "nothing" }
  /** `lead` is the `--name=` before the value. */
  | { kind: "value"; slots: ParameterSlot[]; lead: string };

export function expectationAt(
  parse: ParseResult,
  grammar: Grammar,
  prefix: string,
  wordsAfter: number,
): Expectation {
  const { leaf, awaiting, unknown, optionsEnded } = parse;
  if (unknown || parse.unloaded) return { kind: "nothing" };
  if (awaiting) return { kind: "value", slots: [awaiting], lead: "" };
  const owners = possibleOwners(parse, grammar);
  if (!optionsEnded && (prefix === "-" || looksLikeOption(prefix, () => owners))) {
    const [name, value] = splitAtEquals(prefix);
    if (value === undefined) return { kind: "option" };
    const result = findOption(name, { value: name }, owners, grammar.abbreviations);
    if ("problem" in result) return { kind: "nothing" };
    return { kind: "value", slots: [result.found.slot], lead: `${name}=` };
  }

  if (parse.collecting) return { kind: "value", slots: [parse.collecting], lead: "" };
  const { args, definition } = leaf.node;
  const given = leaf.given.filter(({ slot }) => slot.kind === "argument");
  const last = given.at(-1)?.slot;
  if (last?.type.name === "rest") return { kind: "value", slots: [last], lead: "" };
  const index = given.length;
  if (index >= capacity(args)) {
    return { kind: definition.commands ? "command" : "nothing" };
  }
  // In `SOURCE... TARGET`, the last word so far may turn out to be either.
  const asItStands = allocate(args, index + 1 + wordsAfter)[index];
  const ifMoreFollow = allocate(args, index + 1 + wordsAfter + args.length)[index];
  const slots = [...new Set([asItStands, ifMoreFollow])].filter((slot) => slot !== undefined);
  return { kind: "value", slots, lead: "" };
}
