import { ShellwordsError } from "./errors";
import { createSyntax, Scanner } from "./scanner";
import { split } from "./split";
import { type SplitOnOptions, splitOn } from "./split-on";

export interface SplitLinesOptions extends SplitOnOptions {
  /** Splits each line as `splitOn` does. Without it, lines are split as `split` does. */
  delimiter?: string | RegExp;
  /** As in `split`. It cannot be combined with `delimiter`. */
  comments?: boolean;
}

interface Line {
  text: string;
  /** Where it starts in the text that it came from. */
  start: number;
  number: number;
}

/**
 * One list of words for each line. A string is cut at its unquoted line ends (LF or CRLF), so
 * quotes and a last backslash carry a line on. Call `.flat()` on the result for a single list.
 */
export function splitLines(
  lines: string | readonly string[],
  options: SplitLinesOptions = {},
): string[][] {
  const { delimiter, comments = false, keepQuotes, keepDelimiters } = options;
  if (delimiter === undefined && (keepQuotes || keepDelimiters)) {
    throw new TypeError("The options keepQuotes and keepDelimiters need a delimiter");
  }
  if (delimiter !== undefined && comments) {
    throw new TypeError("The options comments and delimiter cannot be combined");
  }
  const all =
    typeof lines === "string"
      ? logicalLines(lines, comments)
      : lines.map((text, index) => ({ text, start: 0, number: index + 1 }));
  return all.map(({ text, start, number }) => {
    try {
      return delimiter === undefined ? split(text, options) : splitOn(text, delimiter, options);
    } catch (cause) {
      if (!(cause instanceof ShellwordsError)) throw cause;
      const message = `${cause.message} of line ${number}`;
      throw new ShellwordsError(cause.code, message, start + cause.offset, { cause });
    }
  });
}

function logicalLines(source: string, comments: boolean): Line[] {
  const scanner = new Scanner(source, createSyntax(" \t", ["\n", "\r\n"]));
  const lines: Line[] = [];
  let start = 0;
  let number = 1;
  while (scanner.skipBlanks()) {
    const lineEnd = scanner.operator();
    if (lineEnd) {
      const text = source.slice(start, scanner.offset);
      lines.push({ text, start, number });
      number += text.split("\n").length;
      scanner.offset += lineEnd.length;
      start = scanner.offset;
    } else if (!(comments && scanner.skipComment())) {
      scanner.word();
    }
  }
  if (start < source.length) lines.push({ text: source.slice(start), start, number });
  return lines;
}
