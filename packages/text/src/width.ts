import { sequenceEnd, startsSequence } from "./escapes";
import { codePointAt, FIRST_MARK, nextBoundary, unitsOf } from "./graphemes";
import { traitsOf } from "./unicode/lookup";
import { AMBIGUOUS, CELLS, CELLS_SHIFT, EMOJI, KIND, PICTOGRAPH } from "./unicode/traits";

/** How text is measured. Every function that measures takes these. */
export interface WidthOptions {
  /** Cells for characters such as `§`, `α` and `─`, which East Asian terminals draw wide. Default 1. */
  ambiguousWidth?: 1 | 2;
}

const NOT_PRINTABLE_ASCII = /[^ -~]/;

/** Such text takes one cell for each UTF-16 unit, and can be cut anywhere. */
export function isPrintableAscii(text: string): boolean {
  return !NOT_PRINTABLE_ASCII.test(text);
}

/** The terminal cells that one line of text takes. Escape sequences and controls take none. */
export function width(text: string, options?: WidthOptions): number {
  if (typeof text !== "string") throw new TypeError(`Text must be a string, not ${typeof text}`);
  const ambiguous = ambiguousCells(options);
  if (isPrintableAscii(text)) return text.length;
  let cells = 0;
  for (let start = 0; start < text.length; ) {
    if (isLoneAscii(text, start)) {
      cells++;
      start++;
    } else {
      const end = pieceEnd(text, start);
      cells += pieceWidth(text, start, end, ambiguous);
      start = end;
    }
  }
  return cells;
}

export function ambiguousCells(options: WidthOptions | undefined): number {
  const cells = options?.ambiguousWidth ?? 1;
  if (cells === 1 || cells === 2) return cells;
  throw new RangeError(`The option ambiguousWidth must be 1 or 2, not ${String(cells)}`);
}

function isLoneAscii(text: string, offset: number): boolean {
  const code = text.charCodeAt(offset);
  if (code < 0x20 || code > 0x7e) return false;
  return offset + 1 === text.length || text.charCodeAt(offset + 1) < FIRST_MARK;
}

/** A piece is what must never be cut: one grapheme cluster or one escape sequence. */
export function pieceEnd(text: string, start: number): number {
  if (startsSequence(text.charCodeAt(start))) return sequenceEnd(text, start);
  return nextBoundary(text, start);
}

/** An emoji sequence is one picture of two cells. Any other cluster is the sum of its parts. */
export function pieceWidth(text: string, start: number, end: number, ambiguous: number): number {
  const first = codePointAt(text, start);
  if (startsSequence(first)) return 0;
  const base = traitsOf(first);
  let cells = cellsOf(base, ambiguous);
  for (let offset = start + unitsOf(first); offset < end; ) {
    const codePoint = codePointAt(text, offset);
    const traits = traitsOf(codePoint);
    if (base & EMOJI && makesEmoji(base, codePoint, traits)) return 2;
    cells += cellsOf(traits, ambiguous);
    offset += unitsOf(codePoint);
  }
  return cells;
}

const EMOJI_SELECTOR = 0xfe0f;
const KEYCAP = 0x20e3;

function makesEmoji(base: number, codePoint: number, traits: number): boolean {
  if (codePoint === EMOJI_SELECTOR || codePoint === KEYCAP) return true;
  // A skin tone, or a picture after a joiner.
  return (base & KIND) === PICTOGRAPH && (traits & EMOJI) !== 0;
}

function cellsOf(traits: number, ambiguous: number): number {
  const cells = (traits >> CELLS_SHIFT) & CELLS;
  return cells === AMBIGUOUS ? ambiguous : cells;
}

/** The fewest columns that the text can be wrapped to. */
export function widestCluster(text: string, ambiguous: number): number {
  if (isPrintableAscii(text)) return Math.min(text.length, 1);
  let widest = 0;
  for (let start = 0; start < text.length; ) {
    const end = pieceEnd(text, start);
    widest = Math.max(widest, pieceWidth(text, start, end, ambiguous));
    start = end;
  }
  return widest;
}
