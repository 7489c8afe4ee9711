import { checkDuration } from "@ttykit/common";
import { decode } from "../encoding";
import type { Encoding } from "../options";

/** Matches when the output has ended, and consumes what is left as `before`. */
export const EOF: unique symbol = Symbol.for("ttykit.expect.eof");

/** Matches when the time is up, in place of the error. Consumes nothing. */
export const TIMEOUT: unique symbol = Symbol.for("ttykit.expect.timeout");

/** The pattern that `silence` returns. */
export interface Silence {
  /** How long the output must pause, in milliseconds. */
  readonly silence: number;
}

/**
 * Matches when no output has come for this many milliseconds. Consumes nothing.
 *
 * @example
 * ```ts
 * import { silence, spawn } from "@ttykit/expect";
 *
 * const session = spawn("sh");
 * const { before } = await session.expect(silence(200));
 * console.log(before);
 * await session.close();
 * ```
 */
export function silence(duration: number): Silence {
  return { silence: checkDuration("silence", duration) };
}

/**
 * What to wait for: literal text or bytes, a regex, the end of the output, a timeout or silence.
 */
export type Pattern = string | Uint8Array | RegExp | typeof EOF | typeof TIMEOUT | Silence;

/** What a wait found, and the output around it. It is a value, so later waits leave it as it is. */
export interface Match {
  /** The position in the list of the pattern, or the rule, that matched. */
  readonly index: number;
  /** The unread output that came before the match. */
  readonly before: string;
  /** The text that matched. Empty for the end, a timeout or silence. */
  readonly match: string;
  /** A regex's groups, by number from 1 and by name. */
  readonly groups: Readonly<Record<number | string, string | undefined>>;
  /** What had already arrived after the match. It stays in the buffer. */
  readonly after: string;
}

/** A checked pattern, with bytes decoded, and the index that a match of it reports. */
export interface IndexedPattern {
  readonly pattern: Exclude<Pattern, Uint8Array>;
  readonly index: number;
}

export function indexPattern(pattern: Pattern, index: number, encoding: Encoding): IndexedPattern {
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

export function describePattern(pattern: IndexedPattern["pattern"]): string {
  if (pattern === EOF) return "the end of the output";
  if (pattern === TIMEOUT) return "a timeout";
  if (isSilence(pattern)) return `${pattern.silence} ms of silence`;
  return typeof pattern === "string" ? `"${pattern}"` : String(pattern);
}

export function describePatterns(patterns: readonly IndexedPattern[]): string {
  return [...new Set(patterns.map(({ pattern }) => describePattern(pattern)))].join(" or ");
}
