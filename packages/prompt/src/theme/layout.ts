import { sanitize, strip, truncate, width, wrap } from "@ttykit/text";
import type { Look, Role } from "./theme";

/** The cells that a margin symbol and its gap take. */
export const MARGIN = 3;

const STYLE_OR_LINK = /(\x1b\[[\d;:]*m|\x1b\]8;[^\x00-\x1f\x7f-\x9f]*(?:\x07|\x1b\\))/;

/** A program's own text: colours, links and line breaks stay, other controls become visible. */
export function printable(text: string): string {
  const spaced = text.replaceAll("\r\n", "\n").replaceAll("\t", "    ");
  return betweenStyles(spaced, (part) => sanitize(part, { keep: "\n" }));
}

/** Changes the text between the styles and links, each part of it by itself. */
export function betweenStyles(text: string, change: (part: string) => string): string {
  return text
    .split(STYLE_OR_LINK)
    .map((part, index) => (index % 2 === 1 ? part : change(part)))
    .join("");
}

/** A program's own text for a log or an error message: unstyled, and on one line. */
export function oneLine(text: string): string {
  return strip(printable(text)).replaceAll("\n", " ");
}

const QUOTE_LIMIT = 60;

/** An answer as a message may quote it. */
export function excerpt(answer: string): string {
  return truncate(sanitize(answer.slice(0, QUOTE_LIMIT * 8)), QUOTE_LIMIT, { ellipsis: "..." });
}

export function innerWidth(columns: number): number {
  return Math.max(2, columns - MARGIN);
}

export function beside(margin: string, line: string): string {
  return line === "" ? margin : `${margin}  ${line}`;
}

/** What a URL, a path, an address or a token has, and an ordinary word has not. */
const COPIED = /[\\/@_]|\w[\d-]/;

/**
 * Wraps text, but leaves whole what a person would copy or click. The terminal folds such a row
 * itself, and still knows it as one line.
 */
export function wrapWhole(text: string, columns: number): string[] {
  return wrap(text, columns, { longWords: "overflow" }).flatMap((row) =>
    width(row) <= columns || COPIED.test(strip(row)) ? row : wrap(row, columns),
  );
}

/** The rows of the screen that these lines take. */
export function height(lines: readonly string[], columns: number): number {
  return lines.reduce((rows, line) => rows + Math.max(1, Math.ceil(width(line) / columns)), 0);
}

/** Wraps text beside a margin that has one symbol on its first row and another below. */
export function hang(first: string, rest: string, text: string, columns: number): string[] {
  const rows = wrapWhole(text, innerWidth(columns));
  return rows.map((row, index) => beside(index === 0 ? first : rest, row));
}

export function bar(look: Look, role: Role = "bar"): string {
  return look.paint(role, look.symbols.bar);
}

/** Something finished: a spacer, a symbol and its text, and any detail beneath. */
export function block(look: Look, mark: string, text: string, columns: number, detail?: string) {
  const margin = bar(look);
  const lines = [margin, ...hang(mark, margin, printable(text), columns)];
  if (detail === undefined) return lines;
  return lines.concat(hang(margin, margin, look.paint("muted", detail), columns));
}

/** Lays short items side by side with the separator between, and breaks rows only between items. */
export function packRows(look: Look, items: readonly string[], columns: number): string[] {
  const separator = look.paint("muted", ` ${look.symbols.separator} `);
  const rows: string[] = [];
  for (const item of items) {
    const longer = `${rows.at(-1)}${separator}${item}`;
    if (rows.length > 0 && width(longer) <= columns) rows[rows.length - 1] = longer;
    else rows.push(item);
  }
  return rows;
}

/** As many of the last lines as there is room for. */
export function tail(lines: readonly string[], room: number): readonly string[] {
  return room > 0 ? lines.slice(-room) : [];
}
