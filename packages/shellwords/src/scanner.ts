import { checkString, lazy } from "@ttykit/common";
import { ShellwordsError } from "./errors";
import { decodeEscape } from "./escapes";

/** What a half-typed word has left unfinished. */
export type OpenQuote = "'" | '"' | "$'" | "\\";

const NEWLINE = 0x0a;
const DOUBLE_QUOTE = 0x22;
const HASH = 0x23;
const DOLLAR = 0x24;
const SINGLE_QUOTE = 0x27;
const BACKSLASH = 0x5c;

const PLAIN = 0;
const BLANK = 1;
const QUOTING = 2;
const OPERATOR = 3;

/** Which characters end a word. */
export interface Syntax {
  /** The role of each UTF-16 unit. Those past the end of the table are plain. */
  readonly roles: Uint8Array;
  /** Longest first. */
  readonly operators: readonly string[];
  readonly whitespace: string;
  /** Whether a backslash is part of a path, and not an escape. */
  readonly windows: boolean;
}

export function createSyntax(
  whitespace = " \t\n",
  operators: readonly string[] = [],
  windows = false,
): Syntax {
  if (operators.some((operator) => !/^[^'"\\]/.test(operator))) {
    throw new TypeError("An operator cannot be empty, or start with a quote or a backslash");
  }
  if (/['"\\\ud800-\udfff]/.test(whitespace)) {
    throw new TypeError("Whitespace cannot hold a quote, a backslash or a character past U+FFFF");
  }
  const codes = (characters: readonly string[]) => characters.map((text) => text.charCodeAt(0));
  const blanks = codes([...whitespace]);
  const starts = codes(operators);
  const roles = new Uint8Array(Math.max(0x7f, ...blanks, ...starts) + 1);
  for (const code of [SINGLE_QUOTE, DOUBLE_QUOTE, BACKSLASH, DOLLAR]) roles[code] = QUOTING;
  for (const code of blanks) roles[code] = BLANK;
  for (const code of starts) roles[code] = OPERATOR;
  const longestFirst = operators.toSorted((a, b) => b.length - a.length);
  return { roles, whitespace, operators: longestFirst, windows };
}

const posixSyntax = /* @__PURE__ */ lazy(createSyntax);
export const windowsSyntax = /* @__PURE__ */ lazy(() => createSyntax(undefined, [], true));

/**
 * The one reader of shell quoting. Splitting, tokenizing and the word cursor all drive it, so they
 * agree on what a word is. It only moves forward, so every use of it is linear.
 */
export class Scanner {
  readonly line: string;
  readonly syntax: Syntax;
  offset = 0;
  /** Whether the last word had any quote or backslash. */
  quoted = false;
  /** Set once the line has ended inside a quote, or after a backslash. */
  open: OpenQuote | undefined = undefined;
  private openOffset = 0;
  private wordStart = 0;

  constructor(line: string, syntax = posixSyntax()) {
    checkString("line", line);
    this.line = line;
    this.syntax = syntax;
  }

  /** Moves to the start of the next token, and tells whether there is one. */
  skipBlanks(): boolean {
    const { line } = this;
    const { roles } = this.syntax;
    while (this.offset < line.length) {
      const code = line.charCodeAt(this.offset);
      const role = code < roles.length ? roles[code] : PLAIN;
      if (role === PLAIN) return true;
      if (role === BLANK || (role === OPERATOR && this.atBlankOperatorStart())) this.offset++;
      else if (this.continuesAt(this.offset)) this.offset += 2;
      else return true;
    }
    return false;
  }

  /** The longest operator that starts here. */
  operator(): string | undefined {
    return this.syntax.operators.find((operator) => this.line.startsWith(operator, this.offset));
  }

  /** Moves over the comment that starts here, up to its newline, and tells whether there was one. */
  skipComment(): boolean {
    if (this.line.charCodeAt(this.offset) !== HASH) return false;
    const end = this.line.indexOf("\n", this.offset);
    this.offset = end < 0 ? this.line.length : end;
    return true;
  }

  /** Reads up to the next unquoted blank or operator, and returns the value. */
  word(): string {
    const { line } = this;
    const { roles } = this.syntax;
    let value = "";
    let start = this.offset;
    let at = start;
    this.quoted = false;
    this.wordStart = start;
    while (at < line.length) {
      const code = line.charCodeAt(at);
      const role = code < roles.length ? roles[code] : PLAIN;
      if (role === PLAIN) {
        at++;
        continue;
      }
      if (role === BLANK) break;
      this.offset = at;
      if (role === OPERATOR && (this.operator() || this.atBlankOperatorStart())) break;
      value += line.slice(start, at) + this.part();
      start = this.offset;
      at = start;
    }
    this.offset = at;
    return value + line.slice(start, at);
  }

  /** Reads one quoted string, one escaped character or one plain character. */
  part(): string {
    switch (this.line.charCodeAt(this.offset)) {
      case SINGLE_QUOTE:
        return this.singleQuoted();
      case DOUBLE_QUOTE:
        return this.doubleQuoted();
      case BACKSLASH:
        return this.escapes() ? this.escaped() : this.line.charAt(this.offset++);
      case DOLLAR:
        return this.dollar();
      default:
        return this.line.charAt(this.offset++);
    }
  }

  /** Throws if the line ended inside a quote, or after a backslash. */
  assertClosed(): void {
    const { open, openOffset } = this;
    if (open === undefined) return;
    const place = `at offset ${openOffset}`;
    if (open === "\\") {
      throw new ShellwordsError("TRAILING_BACKSLASH", `Trailing backslash ${place}`, openOffset);
    }
    const kind = open === '"' ? "double" : "single";
    throw new ShellwordsError("UNCLOSED_QUOTE", `Unclosed ${kind} quote ${place}`, openOffset);
  }

  private singleQuoted(): string {
    const start = this.offset + 1;
    const end = this.line.indexOf("'", start);
    if (end < 0) return this.leaveOpen("'", this.line.slice(start));
    return this.closeAt(end, this.line.slice(start, end));
  }

  private doubleQuoted(): string {
    const { line } = this;
    let value = "";
    let start = this.offset + 1;
    for (let at = start; at < line.length; at++) {
      const code = line.charCodeAt(at);
      if (code === DOUBLE_QUOTE) return this.closeAt(at, value + line.slice(start, at));
      if (code !== BACKSLASH || this.syntax.windows) continue;
      if (at + 1 === line.length) return this.leaveOpen('"', value + line.slice(start, at));
      if (!'"\\$`\n'.includes(line.charAt(at + 1))) continue;
      value += line.slice(start, at);
      at++;
      start = line.charCodeAt(at) === NEWLINE ? at + 1 : at;
    }
    return this.leaveOpen('"', value + line.slice(start));
  }

  /** On Windows only the `\'` that `quote` writes is an escape. No path has one in those places. */
  private escapes(): boolean {
    const { line, offset } = this;
    if (!this.syntax.windows) return true;
    const isApart = offset === this.wordStart || line.charCodeAt(offset - 1) === SINGLE_QUOTE;
    return isApart && line.charCodeAt(offset + 1) === SINGLE_QUOTE;
  }

  private escaped(): string {
    const at = this.offset + 1;
    if (at === this.line.length) return this.leaveOpen("\\", "");
    return this.closeAt(at, this.continuesAt(this.offset) ? "" : this.line.charAt(at));
  }

  private dollar(): string {
    let next = this.offset + 1;
    while (!this.syntax.windows && this.continuesAt(next)) next += 2;
    const following = this.line.charAt(next);
    if (following === "'") return this.dollarQuoted(next + 1);
    if (following !== "$") return this.line.charAt(this.offset++);
    // `$$` is one parameter to a shell, so a quote after it is an ordinary one.
    this.quoted ||= next > this.offset + 1;
    this.offset = next + 1;
    return "$$";
  }

  private dollarQuoted(first: number): string {
    const { line } = this;
    let value = "";
    let start = first;
    let at = first;
    while (at < line.length) {
      const code = line.charCodeAt(at);
      if (code === SINGLE_QUOTE) return this.closeAt(at, value + line.slice(start, at));
      if (code !== BACKSLASH) {
        at++;
        continue;
      }
      if (at + 1 === line.length) break;
      const { text, end } = decodeEscape(line, at);
      value += line.slice(start, at) + text;
      start = end;
      at = end;
    }
    return this.leaveOpen("$'", value + line.slice(start, at));
  }

  private closeAt(last: number, value: string): string {
    this.quoted = true;
    this.offset = last + 1;
    return value;
  }

  private leaveOpen(open: OpenQuote, value: string): string {
    this.open = open;
    this.openOffset = this.offset;
    return this.closeAt(this.line.length - 1, value);
  }

  private continuesAt(at: number): boolean {
    return this.line.charCodeAt(at) === BACKSLASH && this.line.charCodeAt(at + 1) === NEWLINE;
  }

  /** A blank may also begin an operator, such as CR in CRLF. Where none follows, it is a blank. */
  private atBlankOperatorStart(): boolean {
    return this.syntax.whitespace.includes(this.line.charAt(this.offset)) && !this.operator();
  }
}
