import { type Token, type TokenizeOptions, tokenize } from "@ttykit/shellwords";
import { quoted } from "../errors";
import { LINE_LIMIT } from "../limits";
import type { Language } from "../types/language";
import type { ShellDefinition } from "../types/shell-definition";
import type { Problem } from "./parse-result";

/** How a line is cut into words and commands. */
export interface Syntax {
  tokenizer: TokenizeOptions & { whitespace: string; operators: readonly string[] };
  /** Whether a command that begins with `!` is for the system shell. */
  bang: boolean;
  /** What takes the lines that do not begin with `prefix`. Either both are there, or neither. */
  language?: Language;
  prefix?: string;
}

const JOINERS = [";", "&&", "||", "\n"];
const REDIRECTS = [">", ">>"];

export function createSyntax(
  delimiters: string,
  {
    punctuation = "",
    system,
    language,
  }: Pick<ShellDefinition, "punctuation" | "system" | "language">,
): Syntax {
  if (!/[^\n]/.test(delimiters) || /['"\\\ud800-\udfff]/.test(delimiters + punctuation)) {
    throw new TypeError("Words need a delimiter, and quotes, backslashes and emoji cannot be one");
  }
  const access = system === true ? { bang: true, pipe: true, redirect: true } : system || {};
  const operators = [
    ...JOINERS,
    ...(access.pipe ? ["|"] : []),
    ...(access.redirect ? REDIRECTS : []),
    ...punctuation,
  ].filter((text) => text === "\n" || !delimiters.includes(text.charAt(0)));
  const whitespace = delimiters.replaceAll("\n", "");
  const windows = globalThis.process?.platform === "win32";
  return {
    tokenizer: { whitespace, operators, comments: true, windows },
    bang: access.bang ?? false,
    language,
    prefix: language && (language.prefix ?? "."),
  };
}

/** One command of a line, with where its output goes. */
export interface LineStep {
  /** What joins it to the step before. */
  after: string;
  tokens: Token[];
  start: number;
  end: number;
  /** The words that are ours to parse. `!command` has none. */
  words: Token[];
  /** For the system shell, exactly as typed after `!` or `|`. */
  system?: string;
  redirect?: { file: Token; append: boolean };
}

/** Where a command's words came from. */
export interface CommandSource {
  line: string;
  step: LineStep;
}

/**
 * A line cut into its commands. No definition is needed for that, so their words are not yet known
 * to be right.
 */
export interface ParsedLine {
  steps: LineStep[];
  tokens: Token[];
  problem?: Problem;
  /** Set if another line could finish this one: the text that puts that line in the same state. */
  unfinished?: string;
}

export function tooLong(text: string): Problem | undefined {
  if (text.length <= LINE_LIMIT) return undefined;
  const message = () => `The line is longer than ${LINE_LIMIT} characters`;
  return { code: "LIMIT_EXCEEDED", message };
}

export function parseLine(text: string, syntax: Syntax): ParsedLine {
  const problem = tooLong(text);
  if (problem) return { steps: [], tokens: [], problem };
  return parseTokens(text, tokenize(text, syntax.tokenizer), syntax);
}

export function parseTokens(text: string, tokens: Token[], syntax: Syntax): ParsedLine {
  const line: ParsedLine = { steps: [], tokens };
  const fail = (word: Token, message: string) => {
    line.problem ??= { code: "SYNTAX", word, message: () => message };
  };
  let step: LineStep | undefined;
  let joiner: Token | undefined;
  for (const token of tokens) {
    if (token.kind === "comment") continue;
    const isSystem = step !== undefined && isBang(step, syntax) && token.raw !== "\n";
    if (!isOperator(token, JOINERS) || isSystem) {
      if (!step) {
        step = { after: joiner?.raw ?? ";", tokens: [], words: [], start: token.start, end: 0 };
        line.steps.push(step);
      }
      step.tokens.push(token);
      step.end = token.end;
      joiner = undefined;
    } else if (step) {
      step = undefined;
      joiner = token;
    } else if (token.raw !== "\n" && (token.raw !== ";" || isConditional(joiner))) {
      fail(token, `Missing command before ${quoted(token.raw)}`);
    }
  }

  const last = tokens.at(-1);
  if (last?.open) {
    if (!line.problem) line.unfinished = last.open === "\\" ? "x " : last.open;
    fail(
      last,
      last.open === "\\" ? "Nothing follows the backslash" : `Unclosed ${last.open} quote`,
    );
  } else if (joiner && isConditional(joiner)) {
    if (!line.problem) line.unfinished = `x ${joiner.raw} `;
    fail(joiner, `Missing command after ${quoted(joiner.raw)}`);
  }
  for (const each of line.steps) divide(each, text, syntax, fail);
  return line;
}

const isOperator = ({ kind, raw }: Token, among: readonly string[]) =>
  kind === "operator" && among.includes(raw);
const isConditional = (joiner?: Token) => joiner?.raw === "&&" || joiner?.raw === "||";
const isBang = (step: LineStep, syntax: Syntax) => syntax.bang && step.tokens[0]?.raw[0] === "!";
const DIVERSIONS = ["|", ...REDIRECTS];

/** Sorts a step's tokens into our words, a file to write, and text for the system shell. */
function divide(
  step: LineStep,
  text: string,
  syntax: Syntax,
  fail: (at: Token, why: string) => void,
) {
  const { tokens, words } = step;
  if (isBang(step, syntax)) {
    step.system = text.slice(step.start + 1, step.end);
    return;
  }
  for (const [index, token] of tokens.entries()) {
    if (token === step.redirect?.file) continue;
    if (!isOperator(token, DIVERSIONS)) {
      words.push(token);
      continue;
    }
    const previous = tokens[index - 1];
    const next = tokens[index + 1];
    if (!previous) return fail(token, `Missing command before ${quoted(token.raw)}`);
    if (step.redirect) return fail(token, "The output already goes to a file");
    if (token.raw === "|") {
      step.system = text.slice(token.end, step.end);
      return next ? undefined : fail(token, 'Missing program after "|"');
    }
    if (next?.kind !== "word") return fail(token, `Missing file after ${quoted(token.raw)}`);
    if ((previous.end === token.start && /^[2&]$/.test(previous.raw)) || next.raw[0] === "&") {
      return fail(token, "Only standard output can be redirected, and only to a file");
    }
    step.redirect = { file: next, append: token.raw === ">>" };
  }
}
