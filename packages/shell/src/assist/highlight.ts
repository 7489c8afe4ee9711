import type { Highlight } from "@ttykit/readline";
import type { Token } from "@ttykit/shellwords";
import type { ValueType } from "../define/value-types";
import type { Grammar, LineRules } from "../parse/grammar";
import { parseLine } from "../parse/line";
import { acceptedOptions } from "../parse/lookup";
import type { GivenValue, ParseResult, Word } from "../parse/parse-result";
import { commandScopes, optionOwners, parseWords } from "../parse/parser";
import { itemsOf } from "../parse/supply";
import { read } from "../parse/values";

const FORMATS = {
  command: "green",
  option: "cyan",
  quoted: "yellow",
  operator: "magenta",
  comment: "dim",
  wrong: "red",
} as const;

type Role = keyof typeof FORMATS;

/** Types that once answered with a promise. They may be slow, so they wait for Enter. */
const asynchronous = new WeakSet<ValueType>();

export function highlight(
  { grammar, syntax }: LineRules,
  text: string,
  cursor?: number,
): Highlight[] {
  const line = parseLine(text, syntax);
  const roles = new Map<Word, Role>();
  for (const token of line.tokens) {
    if (token.kind !== "word") roles.set(token, token.kind);
    else if (token.quoted) roles.set(token, "quoted");
  }
  for (const { words } of line.steps) {
    const parse = parseWords(words, grammar, { line: text });
    // Loading it now lets the rest of the line be coloured. A failure is reported if it is run.
    parse.unloaded?.load().catch(() => {});
    for (const { word, role } of parse.names) roles.set(word, role);
    for (const word of wrongWords(parse, grammar, cursor)) roles.set(word, "wrong");
  }
  if (line.problem?.word && line.unfinished === undefined && line.problem.word.end !== cursor) {
    roles.set(line.problem.word, "wrong");
  }
  return line.tokens.flatMap((token: Token) => {
    const role = roles.get(token);
    return role ? { start: token.start, end: token.end, format: FORMATS[role] } : [];
  });
}

function* wrongWords(parse: ParseResult, grammar: Grammar, cursor?: number): Generator<Word> {
  for (const { word, code } of parse.problems) {
    if (!word) continue;
    const mayBecomeName = word.end === cursor && code !== "UNEXPECTED_ARGUMENT";
    if (!mayBecomeName || !beginsName(word.value, parse, grammar)) yield word;
  }
  for (const given of parse.path.flatMap((parsed) => parsed.given)) {
    if (given.word.start === undefined) continue;
    if (itemsOf(given).some((item) => isWrong(item.given, grammar.state, cursor))) yield given.word;
  }
}

function beginsName(prefix: string, parse: ParseResult, grammar: Grammar): boolean {
  if (!prefix.startsWith("-")) {
    const begins = ({ node }: ParseResult["leaf"]) =>
      node.children(grammar.state)?.abbreviatedBy(prefix);
    return prefix.includes("/") || commandScopes(parse).some((parsed) => begins(parsed)?.length);
  }
  const names = [...acceptedOptions(optionOwners(parse, grammar)).keys()];
  return names.some((name) => name.startsWith(prefix));
}

function isWrong(given: GivenValue, state: unknown, cursor?: number): boolean {
  const { type } = given.slot;
  if (asynchronous.has(type)) return false;
  const reading = read(given, state);
  if (reading instanceof Promise) {
    asynchronous.add(type);
    reading.catch(() => {});
    return false;
  }
  if (!("problem" in reading)) return false;
  const unfinished = reading.ambiguous || type.name === "path" || /^[+-]?\.?$/.test(given.text);
  return !(unfinished && given.word.end === cursor);
}
