import { checkChoice, checkOptions, type OptionRules } from "@ttykit/common";
import { checkCells } from "./check-cells";
import { hasSequence, startsSequence } from "./escapes";
import { Pen } from "./pen";
import { ambiguousCells, measureWidth, pieceEnd, rangeWidth, type WidthOptions } from "./width";

/** How `wrap` indents rows and breaks words. */
export interface WrapOptions extends WidthOptions {
  /**
   * Text, or a number of spaces, before the first row of each line. It counts towards the width.
   * Default 0.
   */
  indent?: string | number;
  /** The same for the rows that continue a line. Default: `indent`. */
  hangingIndent?: string | number;
  /** Whether a word wider than a row is broken, or sticks out whole. Default `"break"`. */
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
const NEVER_FIRST =
  "、。，．：；！？）］｝〉》」』】〕ー々ぁぃぅぇぉっゃゅょァィゥェォッャュョ,.:;!?)]}";
const NEVER_LAST = "（［｛〈《「『【〔([{";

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
  for (const source of text.split(/\r?\n/)) {
    const line = expandTabs(source, options);
    let start = 0;
    do {
      const { text: indent, room } = start === 0 ? first : rest;
      const { end, next } = findBreak(line, start, room, rules);
      const row = line.slice(start, end);
      if (row === "") rows.push(indent.trimEnd());
      else rows.push(indent + (pen ? pen.enclose(row) : row));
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

/** Where the row that begins at `from` ends. It takes one cluster at least, whatever the room. */
function findBreak(line: string, from: number, room: number, rules: Rules): Break {
  let column = 0;
  let best: Break | undefined;
  // The last cluster that was not a space.
  let lastStart = from;
  let lastEnd = from;
  let lastIsIdeograph = false;
  let spaced = false;

  for (let start = from, end = from; start < line.length; start = end) {
    end = pieceEnd(line, start);
    const code = line.charCodeAt(start);
    if (startsSequence(code)) continue;
    if (code === SPACE && end === start + 1) {
      column++;
      spaced = true;
      continue;
    }
    const cells = rangeWidth(line, start, end, rules.ambiguous);
    const ideograph = cells === 2 && isIdeograph(code);
    const here = { end: lastEnd, next: start };
    const started = lastEnd > from;
    if (started && spaced) best = here;
    else if (started && (ideograph || lastIsIdeograph) && mayPart(line, lastStart, start)) {
      best = here;
    }
    column += cells;
    if (column > room && (cells > 0 || spaced)) {
      if (best) return best;
      if (started && rules.breakWords) return here;
      // Leading spaces that leave no room for a character get a blank row to themselves.
      if (!started && spaced) return here;
    }
    lastStart = start;
    lastEnd = end;
    lastIsIdeograph = ideograph;
    spaced = false;
  }
  return { end: column > room && spaced ? lastEnd : line.length, next: line.length };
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
  return !NEVER_LAST.includes(line.charAt(before)) && !NEVER_FIRST.includes(line.charAt(after));
}
