import { checkChoice, checkOptions, lazy, type OptionRules } from "@ttykit/common";
import { checkCells } from "./check-cells";
import { hasSequence, startsSequence } from "./escapes";
import { FIRST_MARK } from "./graphemes";
import { Pen } from "./pen";
import { ambiguousCells, clusterWidth, measureWidth, pieceEnd, type WidthOptions } from "./width";

/** How `wrap` indents rows and breaks words. */
export interface WrapOptions extends WidthOptions {
  /**
   * Text, or a number of spaces, before the first row of each line. It counts towards the width.
   * Default 0.
   */
  indent?: string | number;
  /** The same for the rows that continue a line. Default: `indent`. */
  hangingIndent?: string | number;
  /** Whether a word or a URL wider than a row is broken, or sticks out whole. Default `"break"`. */
  longWords?: "break" | "overflow";
}

interface Rules {
  readonly ambiguous: number;
  readonly breakWords: boolean;
}

/** A row's text stops at `end`. What lies from there to `next` is the space that it broke at. */
interface Break {
  readonly end: number;
  readonly next: number;
}

const TAB_STOP = 8;
const SPACE = 0x20;
const COLON = 0x3a;
const TILDE = 0x7e;

const codesOf = (characters: string) =>
  lazy(() => new Set(Array.from(characters, (character) => character.charCodeAt(0))));
const neverFirst = codesOf(
  "、。，．：；！？）］｝〉》」』】〕ー々ぁぃぅぇぉっゃゅょァィゥェォッャュョ,.:;!?)]}",
);
const neverLast = codesOf("（［｛〈《「『【〔([{");

const RULES: OptionRules<WrapOptions> = {
  indent: true,
  hangingIndent: true,
  longWords: true,
  ambiguousWidth: true,
};

/**
 * Breaks text into rows of at most `columns` cells, at newlines, at spaces and between Chinese or
 * Japanese characters. Each row opens and closes its own colours and hyperlink.
 *
 * @example
 * ```ts
 * import { wrap } from "@ttykit/text";
 *
 * wrap("one two three", 8); // ["one two", "three"]
 * ```
 */
export function wrap(text: string, columns: number, options: WrapOptions = {}): string[] {
  checkOptions("wrap", options, RULES);
  const limit = checkCells("columns", columns);
  const longWords = checkChoice(
    "option longWords",
    options.longWords ?? "break",
    ["break", "overflow"],
    RangeError,
  );
  const rules = { ambiguous: ambiguousCells(options), breakWords: longWords === "break" };
  const first = margin("indent", options.indent ?? "", limit, options);
  const rest = margin("hangingIndent", options.hangingIndent ?? first.text, limit, options);
  const pen = hasSequence(text) ? new Pen() : undefined;

  const rows: string[] = [];
  for (const source of text.includes("\n") ? text.split(/\r?\n/) : [text]) {
    const line = expandTabs(source, options);
    const firstRow = rows.length;
    let start = 0;
    do {
      const { text: indent, room } = rows.length === firstRow ? first : rest;
      const { end, next } = findBreak(line, start, room, rules);
      const row = line.slice(start, end);
      if (row !== "") rows.push(indent + (pen ? pen.enclose(row) : row));
      else if (next === line.length) rows.push(indent.trimEnd());
      pen?.read(line.slice(end, next));
      start = next;
    } while (start < line.length);
  }
  return rows;
}

function margin(name: string, indent: string | number, limit: number, options: WidthOptions) {
  const text = typeof indent === "string" ? indent : " ".repeat(checkCells(name, indent));
  return { text, room: limit - measureWidth(text, options) };
}

function expandTabs(line: string, options: WidthOptions): string {
  if (!line.includes("\t")) return line;
  return line
    .split("\t")
    .map((part, index, parts) =>
      index === parts.length - 1
        ? part
        : part + " ".repeat(TAB_STOP - (measureWidth(part, options) % TAB_STOP)),
    )
    .join("");
}

/**
 * Where the row that begins at `from` ends. It takes one cluster at least, whatever the room, unless
 * it is only leading spaces that leave no room for one.
 */
function findBreak(line: string, from: number, room: number, rules: Rules): Break {
  let column = 0;
  // The latest place to break, which is none while it is at `from`.
  let bestEnd = from;
  let bestNext = from;
  // The last cluster that was not a space.
  let lastStart = from;
  let lastEnd = from;
  let lastIsIdeograph = false;
  let spaced = false;
  let inUrl = false;

  for (let start = from, end = from; start < line.length; start = end) {
    const code = line.charCodeAt(start);
    const isSimple = code >= SPACE && code <= TILDE && !mayBeMarked(line, start);
    end = isSimple ? start + 1 : pieceEnd(line, start);
    if (startsSequence(code)) continue;
    if (code === SPACE && end === start + 1) {
      column++;
      spaced = true;
      inUrl = false;
      continue;
    }
    const cells = isSimple ? 1 : clusterWidth(line, start, end, rules.ambiguous);
    const ideograph = cells === 2 && isIdeograph(code);
    const started = lastEnd > from;
    if (code === COLON && !rules.breakWords) inUrl ||= line.startsWith("://", start);
    const parts = (ideograph || lastIsIdeograph) && !inUrl && mayPart(line, lastStart, start);
    if (started && (spaced || parts)) {
      bestEnd = lastEnd;
      bestNext = start;
    }
    if (isSimple && rules.breakWords) {
      // The rest of a plain word needs none of these tests, for as long as it fits.
      end = plainEnd(line, end, start + room - column);
      column += end - start - 1;
    }
    column += cells;
    if (column > room && (cells > 0 || spaced)) {
      if (bestEnd > from) return { end: bestEnd, next: bestNext };
      if (started ? rules.breakWords : spaced) return { end: lastEnd, next: start };
    }
    lastStart = isSimple ? end - 1 : start;
    lastEnd = end;
    lastIsIdeograph = ideograph;
    spaced = false;
  }
  return { end: column > room && spaced ? lastEnd : line.length, next: line.length };
}

/** The end of the letters and signs from `offset` that are one cell each, up to `limit`. */
function plainEnd(line: string, offset: number, limit: number): number {
  let end = offset;
  for (; end < line.length; end++) {
    const code = line.charCodeAt(end);
    if (code >= FIRST_MARK) return Math.max(offset, end - 1);
    if (code <= SPACE || code > TILDE || end >= limit) break;
  }
  return end;
}

function mayBeMarked(line: string, offset: number): boolean {
  return offset + 1 < line.length && line.charCodeAt(offset + 1) >= FIRST_MARK;
}

/** Planes 2 and 3 are known by their leading surrogates. Korean is wrapped at spaces. */
function isIdeograph(code: number): boolean {
  return (
    (code >= 0x2e80 && code <= 0x9fff) ||
    (code >= 0xd840 && code <= 0xd8bf) ||
    (code >= 0xf900 && code <= 0xff60)
  );
}

function mayPart(line: string, before: number, after: number): boolean {
  return !neverLast().has(line.charCodeAt(before)) && !neverFirst().has(line.charCodeAt(after));
}
