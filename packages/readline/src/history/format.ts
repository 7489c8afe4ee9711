/** Format 1, which is GNU history's: a line `#<epoch seconds>` opens each entry. */

const STAMP = /#\d+[ \t]*(?:\n|$)/y;
// bash takes any line that starts with `#` and a digit for a stamp.
const NEEDS_ESCAPE = /^\\*#\d/;
const ESCAPE = /(?<![^\n])\\(?=\\*#\d)/g;

export interface ParsedHistory {
  /** The newest entries, oldest first. */
  entries: string[];
  /** For each of them, the index of the line on which it starts: its stamp's, if it has one. */
  lines: number[];
  /** How many entries there are in all. */
  count: number;
}

/**
 * The last `limit` entries of a decoded file, whose lines end in LF. Empty entries are left out.
 * Memory beyond the text itself grows with `limit`, and not with the number of lines.
 */
export function parseHistory(source: string, limit: number): ParsedHistory {
  // A CR at the very end is half of a CRLF that was cut off.
  const text = /[\r\n]/.test(source.slice(-1)) ? source.slice(0, -1) : source;
  const entries: string[] = [];
  const lines: number[] = [];
  let count = 0;
  let stamp: { line: number; end: number } | undefined;

  const dropOldest = () => {
    for (const list of [entries, lines]) list.splice(0, list.length - limit);
  };
  const keep = (entry: string, line: number) => {
    if (entry === "") return;
    count++;
    lines.push(line);
    if (entries.push(entry) > 2 * limit) dropOldest();
  };
  const keepStamped = (end: number) => {
    if (!stamp) return;
    const entry = text.slice(stamp.end, end);
    keep(entry.includes("\\#") ? entry.replace(ESCAPE, "") : entry, stamp.line);
  };

  for (let start = 0, line = 0; start < text.length; line++) {
    const newline = text.indexOf("\n", start);
    const end = newline < 0 ? text.length : newline;
    STAMP.lastIndex = start;
    if (text[start] === "#" && STAMP.test(text)) {
      keepStamped(start - 1);
      stamp = { line, end: end + 1 };
    } else if (!stamp) keep(text.slice(start, end), line);
    start = end + 1;
  }
  keepStamped(text.length);
  dropOldest();
  return { entries, lines, count };
}

/** An entry as it is written, with its stamp and its last line end. */
export function formatEntry(entry: string, seconds: number, newline = "\n"): string {
  const lines = entry.split("\n").map((line) => {
    const escaped = NEEDS_ESCAPE.test(line) ? `\\${line}` : line;
    // Readers drop one CR before an LF, so a line that ends in its own needs a second.
    return escaped + (line.endsWith("\r") ? "\r\n" : newline);
  });
  return `#${seconds}${newline}${lines.join("")}`;
}
