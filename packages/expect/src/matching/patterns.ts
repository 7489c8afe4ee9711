import { decode } from "../encoding";
import { checkDuration, type Encoding, type WaitOptions } from "../options";

/** Matches when the output has ended, and consumes what is left as `before`. */
export const EOF: unique symbol = Symbol.for("ttykit.expect.eof");

/** Matches when the time is up, in place of the error. Consumes nothing. */
export const TIMEOUT: unique symbol = Symbol.for("ttykit.expect.timeout");

/** The pattern that `silence` returns. */
export interface Silence {
  readonly silence: number;
}

/** Matches when no output has come for this many milliseconds. Consumes nothing. */
export function silence(duration: number): Silence {
  return { silence: checkDuration("silence", duration) };
}

export type Pattern = string | Uint8Array | RegExp | typeof EOF | typeof TIMEOUT | Silence;

export interface Match {
  /** The position in the list of the pattern, or the rule, that matched. */
  readonly index: number;
  readonly before: string;
  /** Empty for the end, a timeout or silence. */
  readonly match: string;
  /** A regex's groups, by number from 1 and by name. */
  readonly groups: Readonly<Record<number | string, string | undefined>>;
  /** What had already arrived after the match. It stays in the buffer. */
  readonly after: string;
}

export interface ExpectOptions extends WaitOptions {
  /** Start the timeout again whenever output arrives. */
  restartOnOutput?: boolean;
  /** Match, and report, the text with escape sequences removed. Default: the session's. */
  strip?: boolean;
  /** `false` leaves the match, and all before it, in the buffer. */
  consume?: boolean;
}

/** A pattern, with the index that a match of it reports. */
export interface Entry<P = Exclude<Pattern, Uint8Array>> {
  readonly pattern: P;
  readonly index: number;
}

export function listOf<T>(value: T | readonly T[]): readonly T[] {
  return Array.isArray(value) ? value : [value as T];
}

export function toEntry(pattern: Pattern, index: number, encoding: Encoding): Entry {
  if (pattern instanceof Uint8Array) return { pattern: decode(pattern, encoding), index };
  if (isText(pattern) || pattern === EOF || pattern === TIMEOUT) return { pattern, index };
  if (isSilence(pattern)) return { pattern: silence(pattern.silence), index };
  throw new TypeError("A pattern must be a string, bytes, a RegExp, EOF, TIMEOUT or silence(ms)");
}

export function isText(pattern: unknown): pattern is string | RegExp {
  return typeof pattern === "string" || pattern instanceof RegExp;
}

export function isSilence(pattern: unknown): pattern is Silence {
  return typeof pattern === "object" && pattern !== null && "silence" in pattern;
}

export function describePattern(pattern: Entry["pattern"]): string {
  if (pattern === EOF) return "the end of the output";
  if (pattern === TIMEOUT) return "a timeout";
  if (isSilence(pattern)) return `${pattern.silence} ms of silence`;
  return typeof pattern === "string" ? `"${pattern}"` : String(pattern);
}
