import { checkOptions, type OptionRules } from "@ttykit/common";
import { createSyntax, type OpenQuote, Scanner, type Syntax } from "./scanner";
import type { SplitOptions } from "./split";

/**
 * A word, operator or comment, with its place in the line. It has both the text as typed and the
 * value without quoting, so that an editor can colour or replace the one and look up the other.
 */
export interface Token {
  /** Operators and comments appear only where the options ask for them. */
  kind: "word" | "operator" | "comment";
  /** A word without its quoting. For an operator or a comment, the same as `raw`. */
  value: string;
  /** The text from `start` to `end`, as typed. */
  raw: string;
  /** The offset where the token starts, in UTF-16 units. */
  start: number;
  /** The offset just after the token, in UTF-16 units. */
  end: number;
  /** Whether there is any quote or escape in the word. */
  quoted: boolean;
  /** What the line ended inside. Only the last token can have it. */
  open?: OpenQuote;
}

/** The options of `tokenize` and `tokenAt`. */
export interface TokenizeOptions extends SplitOptions {
  /**
   * Tokens of their own wherever they are unquoted, such as `;` or `&&`. The longest wins. Default:
   * none.
   */
  operators?: readonly string[];
  /** The characters that separate words. Default space, tab and newline. */
  whitespace?: string;
}

/** What `tokenAt` finds: the token at the cursor, and the tokens around it. */
export interface TokenAtCursor {
  /** The tokens of the line, with `token` among them. */
  tokens: Token[];
  /** Where `token` is in `tokens`. */
  index: number;
  /** The token that the cursor touches, or an empty word when it touches none. */
  token: Token;
  /** How many UTF-16 units of the token's value lie before the cursor. */
  offset: number;
}

// @ttykit/shell 0.1.0 passes a `bang` of its own. Inherited, it passes but is never suggested.
const RULES: OptionRules<TokenizeOptions> = /* @__PURE__ */ Object.setPrototypeOf(
  {
    comments: true,
    operators: true,
    whitespace: true,
    windows: true,
  } satisfies OptionRules<TokenizeOptions>,
  { bang: true },
);

/**
 * The tokens of a line that may be half typed. No line makes it throw.
 *
 * @example
 * ```ts
 * import { tokenize } from "@ttykit/shellwords";
 *
 * tokenize("ls;pwd", { operators: [";"] }).map((token) => token.value); // ["ls", ";", "pwd"]
 * ```
 */
export function tokenize(line: string, options: TokenizeOptions = {}): Token[] {
  checkOptions("tokenize", options, RULES);
  return readTokens(line, options);
}

let last: { options: TokenizeOptions; syntax: Syntax } | undefined;

/** Line after line comes with the same options, and a syntax takes longer to make than to use. */
function syntaxFor({ whitespace, operators = [], windows }: TokenizeOptions): Syntax {
  const known = last?.options;
  const isKnown =
    known?.whitespace === whitespace &&
    known?.windows === windows &&
    known?.operators?.length === operators.length &&
    known.operators.every((operator, index) => operator === operators[index]);
  if (!last || !isKnown) {
    const syntax = createSyntax(whitespace, operators, windows);
    last = { options: { whitespace, operators: [...operators], windows }, syntax };
  }
  return last.syntax;
}

function readTokens(line: string, options: TokenizeOptions = {}): Token[] {
  const scanner = new Scanner(line, syntaxFor(options));
  const tokens: Token[] = [];
  while (scanner.skipBlanks()) tokens.push(readToken(scanner, options.comments === true));
  return tokens;
}

function readToken(scanner: Scanner, comments: boolean): Token {
  const start = scanner.offset;
  const operator = scanner.operator();
  if (operator) {
    scanner.offset += operator.length;
    return literal("operator", operator, start);
  }
  if (comments && scanner.skipComment()) {
    return literal("comment", scanner.line.slice(start, scanner.offset), start);
  }
  const value = scanner.word();
  const { offset: end, quoted, open } = scanner;
  const raw = quoted ? scanner.line.slice(start, end) : value;
  const token: Token = { kind: "word", value, raw, start, end, quoted };
  if (open) token.open = open;
  return token;
}

function literal(kind: Token["kind"], raw: string, start: number): Token {
  return { kind, value: raw, raw, start, end: start + raw.length, quoted: false };
}

/**
 * The token that completion should replace, for a cursor at that offset of the line.
 *
 * @example
 * ```ts
 * import { tokenAt } from "@ttykit/shellwords";
 *
 * tokenAt("cat 'my fi", 10).token.value; // "my fi"
 * ```
 */
export function tokenAt(line: string, cursor: number, options?: TokenizeOptions): TokenAtCursor {
  checkOptions("tokenAt", options, RULES);
  const tokens = readTokens(line, options);
  if (!Number.isInteger(cursor) || cursor < 0 || cursor > line.length) {
    throw new RangeError(`The cursor must be an offset from 0 to ${line.length}, not ${cursor}`);
  }
  // A cursor just after an operator belongs to what comes next.
  const reaches = ({ kind, end }: Token) => (kind === "operator" ? cursor < end : cursor <= end);
  const index = tokens.findLastIndex((token) => !reaches(token)) + 1;
  const token = tokens[index];
  if (token && (token.kind === "word" ? token.start <= cursor : token.start < cursor)) {
    return { tokens, index, token, offset: offsetInValue(token, cursor, options) };
  }
  const empty = literal("word", "", cursor);
  tokens.splice(index, 0, empty);
  return { tokens, index, token: empty, offset: 0 };
}

function offsetInValue(token: Token, cursor: number, options?: TokenizeOptions): number {
  if (!token.quoted) return cursor - token.start;
  const before = readTokens(token.raw.slice(0, cursor - token.start), options)[0]?.value ?? "";
  // The two differ at the end when the cursor is in the middle of an escape.
  let offset = 0;
  while (offset < before.length && before[offset] === token.value[offset]) offset++;
  return offset;
}
