import { sanitize, slice, truncate, width } from "@ttykit/text";
import type { TypedLine } from "../session/job";

export interface Pointer {
  /** The row to print above the carets, if what was typed is not there already. */
  excerpt?: string;
  carets: string;
}

const INDENT = "  ";

/** Marks a range of a line. A word that spans several lines cannot be marked. */
export function pointAt(
  { start, end }: { start: number; end: number },
  { text, column }: TypedLine,
  columns: number,
): Pointer | undefined {
  const word = text.slice(start, end);
  if (word.includes("\n")) return undefined;
  if (column !== undefined && sanitize(text) === text && column + width(text) < columns) {
    return { carets: underline(column + width(text.slice(0, start)), word) };
  }

  const room = Math.max(2, columns - INDENT.length - 1);
  const shown = truncate(sanitize(word), Math.ceil(room / 2));
  const before = sanitize(text.slice(0, start).split("\n").at(-1) ?? "");
  const lead = INDENT + keepEnd(before, room - width(shown));
  const rest = sanitize(text.slice(start).split("\n", 1)[0] ?? "");
  const excerpt = truncate(lead + rest, INDENT.length + room);
  return { excerpt, carets: underline(width(lead), shown) };
}

const underline = (column: number, word: string) =>
  " ".repeat(column) + "^".repeat(width(word) || 1);

/** Leaves a column spare, for the ellipsis that may follow the word. */
function keepEnd(text: string, columns: number): string {
  const excess = width(text) - (columns - 1);
  return excess > 0 ? `…${slice(text, excess + 1)}` : text;
}
