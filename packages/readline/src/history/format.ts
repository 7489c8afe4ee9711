/** Format 1, which is GNU history's: a line `#<epoch seconds>` opens each entry. */

const STAMP = /^#\d+[ \t]*$/;
// bash takes any line that starts with `#` and a digit for a stamp.
const NEEDS_ESCAPE = /^\\*#\d/;
const ESCAPED = /^\\+#\d/;

export interface ParsedHistory {
  entries: string[];
  /** For each entry, the index of the line on which it starts: its stamp's, if it has one. */
  lines: number[];
}

/** The entries of a decoded file, whose lines end in LF. Empty entries are left out. */
export function parseHistory(text: string): ParsedHistory {
  const parsed: ParsedHistory = { entries: [], lines: [] };
  let stampLine: number | undefined;
  let body: string | undefined;
  const keep = (entry: string | undefined, line: number) => {
    if (!entry) return;
    parsed.entries.push(entry);
    parsed.lines.push(line);
  };

  for (let start = 0, index = 0; start < text.length; index++) {
    const newline = text.indexOf("\n", start);
    const end = newline < 0 ? text.length : newline;
    // A CR at the very end is half of a CRLF that was cut off.
    const line = text.slice(start, newline < 0 && text.endsWith("\r") ? end - 1 : end);
    start = end + 1;
    if (line[0] === "#" && STAMP.test(line)) {
      if (stampLine !== undefined) keep(body, stampLine);
      stampLine = index;
      body = undefined;
    } else if (stampLine === undefined) {
      keep(line, index);
    } else {
      const plain = line[0] === "\\" && ESCAPED.test(line) ? line.slice(1) : line;
      body = body === undefined ? plain : `${body}\n${plain}`;
    }
  }
  if (stampLine !== undefined) keep(body, stampLine);
  return parsed;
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
