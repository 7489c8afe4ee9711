import { checkOptions, type OptionRules } from "@ttykit/common";
import { ShellwordsError } from "./errors";
import { createSyntax, Scanner } from "./scanner";
import { split } from "./split";
import { type SplitOnOptions, splitOn } from "./split-on";

/** The options of `splitLines`. `keepQuotes` and `keepDelimiters` need a `delimiter`. */
export interface SplitLinesOptions extends SplitOnOptions {
  /** Splits each line as `splitOn` does. Without it, lines are split as `split` does. */
  delimiter?: string | RegExp;
  /** As in `split`. It cannot be combined with `delimiter`. Default false. */
  comments?: boolean;
  /** As in `split`. It cannot be combined with `delimiter`. Default false. */
  windows?: boolean;
}

const RULES: OptionRules<SplitLinesOptions> = {
  delimiter: true,
  comments: true,
  windows: true,
  keepQuotes: true,
  keepDelimiters: true,
};

interface Line {
  text: string;
  /** Where it starts in the text that it came from, once each CRLF there is an LF. */
  start: number;
  number: number;
}

/**
 * One list of words for each line. A string is cut at its unquoted line ends, so quotes and a last
 * backslash carry a line on; CRLF counts as LF. Call `.flat()` for a single list.
 *
 * @example
 * ```ts
 * import { splitLines } from "@ttykit/shellwords";
 *
 * splitLines("cd src\nls 'a b'"); // [["cd", "src"], ["ls", "a b"]]
 * ```
 */
export function splitLines(
  lines: string | readonly string[],
  options: SplitLinesOptions = {},
): string[][] {
  checkOptions("splitLines", options, RULES);
  const { delimiter, comments = false, windows = false, keepQuotes, keepDelimiters } = options;
  if (delimiter === undefined && (keepQuotes || keepDelimiters)) {
    throw new TypeError("The options keepQuotes and keepDelimiters need a delimiter");
  }
  if (delimiter !== undefined && (comments || windows)) {
    const other = comments ? "comments" : "windows";
    throw new TypeError(`The options ${other} and delimiter cannot be combined`);
  }
  const all =
    typeof lines === "string"
      ? logicalLines(lines.replaceAll("\r\n", "\n"), comments, windows)
      : lines.map((text, index) => ({ text, start: 0, number: index + 1 }));
  return all.map(({ text, start, number }) => {
    try {
      return delimiter === undefined
        ? split(text, { comments, windows })
        : splitOn(text, delimiter, { keepQuotes, keepDelimiters });
    } catch (cause) {
      if (!(cause instanceof ShellwordsError)) throw cause;
      const message = `${cause.message} of line ${number}`;
      const offset =
        typeof lines === "string" ? withCrs(lines, start + cause.offset) : cause.offset;
      throw new ShellwordsError(cause.code, message, offset, { cause });
    }
  });
}

function logicalLines(source: string, comments: boolean, windows: boolean): Line[] {
  const scanner = new Scanner(source, createSyntax(" \t", ["\n"], windows));
  const lines: Line[] = [];
  let start = 0;
  let number = 1;
  while (scanner.skipBlanks()) {
    if (scanner.operator()) {
      const text = source.slice(start, scanner.offset);
      lines.push({ text, start, number });
      number += text.split("\n").length;
      scanner.offset++;
      start = scanner.offset;
    } else if (!(comments && scanner.skipComment())) {
      scanner.word();
    }
  }
  if (start < source.length) lines.push({ text: source.slice(start), start, number });
  return lines;
}

/** Turns an offset in the text without the CRs of its CRLFs into one in the text itself. */
function withCrs(source: string, offset: number): number {
  let shifted = offset;
  for (const { index } of source.matchAll(/\r\n/g)) {
    if (index > shifted) break;
    shifted++;
  }
  return shifted;
}
