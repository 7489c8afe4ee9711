import { checkOptions, type OptionRules } from "@ttykit/common";
import { Scanner } from "./scanner";

/** The options of `splitOn`. */
export interface SplitOnOptions {
  /** Leaves quotes and backslashes in the fields, as typed. Default false. */
  keepQuotes?: boolean;
  /** Returns each delimiter too, between the fields that it separates. Default false. */
  keepDelimiters?: boolean;
}

const RULES: OptionRules<SplitOnOptions> = { keepQuotes: true, keepDelimiters: true };

interface Range {
  start: number;
  end: number;
}

/**
 * The fields between the unquoted delimiters of a line. Empty fields count, and an empty line has
 * none. Quoting and errors are those of `split`.
 *
 * @example
 * ```ts
 * import { splitOn } from "@ttykit/shellwords";
 *
 * splitOn(`a,"b,c",,d`, ","); // ["a", "b,c", "", "d"]
 * ```
 */
export function splitOn(
  line: string,
  delimiter: string | RegExp,
  options: SplitOnOptions = {},
): string[] {
  checkOptions("splitOn", options, RULES);
  const scanner = new Scanner(line);
  const find = createFinder(line, delimiter);
  if (line === "") return [];

  const fields: string[] = [];
  let next = find(0);
  for (;;) {
    const start = scanner.offset;
    let value = "";
    for (;;) {
      // A match that lay inside quotes is behind us by now, and an empty one ends no empty field.
      if (next && next.start < scanner.offset) next = find(scanner.offset);
      if (next?.end === start) next = find(start + characterLength(line, start));
      const stop = next?.start ?? line.length;
      if (scanner.offset >= stop) break;
      value += readUpTo(scanner, stop);
    }
    scanner.assertClosed();
    fields.push(options.keepQuotes ? line.slice(start, scanner.offset) : value);
    if (!next) return fields;
    if (options.keepDelimiters) fields.push(line.slice(next.start, next.end));
    scanner.offset = next.end;
    next = find(next.end);
  }
}

/** Plain text up to `stop`, or one quoted part, which may run past it. */
function readUpTo(scanner: Scanner, stop: number): string {
  const { line, offset: start } = scanner;
  let end = start;
  while (end < stop && !"'\"\\$".includes(line.charAt(end))) end++;
  // In `$$` with `$` as the delimiter, the first is plain text.
  if (end === start && !(end + 1 === stop && line.startsWith("$$", end))) return scanner.part();
  scanner.offset = Math.max(end, start + 1);
  return line.slice(start, scanner.offset);
}

function characterLength(line: string, offset: number): number {
  return (line.codePointAt(offset) ?? 0) > 0xffff ? 2 : 1;
}

/** Finds the first delimiter at or after an offset, quoted or not. */
function createFinder(
  line: string,
  delimiter: string | RegExp,
): (from: number) => Range | undefined {
  if (typeof delimiter === "string" && delimiter !== "") {
    return (from) => {
      const start = line.indexOf(delimiter, from);
      return start < 0 ? undefined : { start, end: start + delimiter.length };
    };
  }
  if (!(delimiter instanceof RegExp)) {
    throw new TypeError("The delimiter must be a regular expression or a string that is not empty");
  }
  const pattern = new RegExp(delimiter.source, `${delimiter.flags.replace(/[gy]/g, "")}g`);
  return (from) => {
    pattern.lastIndex = from;
    let match = pattern.exec(line);
    // A Unicode pattern steps back when it is started in the middle of a surrogate pair.
    if (match && match.index < from) {
      pattern.lastIndex = from + 1;
      match = pattern.exec(line);
    }
    if (!match || match.index === line.length) return undefined;
    return { start: match.index, end: pattern.lastIndex };
  };
}
