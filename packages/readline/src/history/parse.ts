import { decodeLines } from "./bytes";
import type { Format } from "./format";

export interface ParsedHistory {
  /** The newest entries, oldest first. */
  entries: string[];
  /** For each of them, the index of the line on which it starts: its stamp's, if it has one. */
  lines: number[];
  /** How many entries there are in all. */
  count: number;
}

/**
 * The newest `limit` entries of a file. Empty entries are left out. Memory beyond the text itself
 * grows with `limit`, and not with the number of lines.
 */
export function parseBytes(bytes: Buffer, format: Format, limit = Infinity): ParsedHistory {
  const source = decodeLines(bytes, format);
  // A CR at the very end is half of a CRLF that was cut off.
  const text = /[\r\n]/.test(source.slice(-1)) ? source.slice(0, -1) : source;
  const entries: string[] = [];
  const lines: number[] = [];
  let count = 0;
  const dropOldest = () => {
    for (const list of [entries, lines]) list.splice(0, list.length - limit);
  };
  format.read(text, (entry, line) => {
    if (entry === "") return;
    if (++count > limit && format.newestFirst) return;
    lines.push(line);
    if (entries.push(entry) > 2 * limit) dropOldest();
  });
  dropOldest();
  if (format.newestFirst) for (const list of [entries, lines]) list.reverse();
  return { entries, lines, count };
}
