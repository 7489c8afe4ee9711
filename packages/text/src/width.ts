import { checkOptions, type OptionRules } from "@ttykit/common";
import { sequenceEnd, startsSequence } from "./escapes";
import { codePointAt, nextBoundary, unitsOf } from "./graphemes";
import { traitsOf } from "./unicode/lookup";
import { AMBIGUOUS, CELLS, CELLS_SHIFT, EMOJI, EXTEND, KIND, OTHER } from "./unicode/traits";

/** How text is measured. Every function that measures takes these. */
export interface WidthOptions {
  /** Cells for characters such as `§`, `α` and `─`, which East Asian terminals draw wide. Default 1. */
  ambiguousWidth?: 1 | 2;
}

export const WIDTH_RULES: OptionRules<WidthOptions> = { ambiguousWidth: true };

const NOT_PRINTABLE_ASCII = /[^ -~]/;
/** Keycaps are made of `#`, `*` and the digits, of which `9` comes last. */
const LAST_KEYCAP_BASE = 0x39;
const KEYCAP = 0x20e3;
const EMOJI_SELECTOR = 0xfe0f;
const FIRST_SURROGATE = 0xd800;

/** Such text takes one cell for each UTF-16 unit, and can be cut anywhere. */
export function isPrintableAscii(text: string): boolean {
  return !NOT_PRINTABLE_ASCII.test(text);
}

/**
 * The terminal cells that one line of text takes. Escape sequences and controls take none.
 *
 * @example
 * ```ts
 * import { width } from "@ttykit/text";
 *
 * width("日本語"); // 6
 * ```
 */
export function width(text: string, options?: WidthOptions): number {
  checkOptions("width", options, WIDTH_RULES);
  return measureWidth(text, options);
}

/** `width` for the other functions here, whose options are wider and have been checked. */
export function measureWidth(text: string, options: WidthOptions | undefined): number {
  if (typeof text !== "string") throw new TypeError(`Text must be a string, not ${typeof text}`);
  const ambiguous = ambiguousCells(options);
  return isPrintableAscii(text) ? text.length : rangeWidth(text, 0, text.length, ambiguous);
}

export function ambiguousCells(options: WidthOptions | undefined): number {
  const cells = options?.ambiguousWidth ?? 1;
  if (cells === 1 || cells === 2) return cells;
  throw new RangeError(`The option ambiguousWidth must be 1 or 2, not ${String(cells)}`);
}

/** A piece is what must never be cut: one grapheme cluster or one escape sequence. */
export function pieceEnd(text: string, start: number): number {
  if (startsSequence(text.charCodeAt(start))) return sequenceEnd(text, start);
  return nextBoundary(text, start);
}

/**
 * The cells between two boundaries. A cluster is as wide as its parts together, so only emoji
 * sequences, which are one picture, have to be found.
 */
export function rangeWidth(text: string, start: number, end: number, ambiguous: number): number {
  let cells = 0;
  let offset = start;
  while (offset < end) {
    const code = text.charCodeAt(offset);
    if (code >= 0x20 && code < 0x7f && !(code <= LAST_KEYCAP_BASE && isMarked(text, offset))) {
      cells++;
      offset++;
    } else if (startsSequence(code)) {
      offset = sequenceEnd(text, offset);
    } else {
      const codePoint = code < FIRST_SURROGATE ? code : codePointAt(text, offset);
      const traits = traitsOf(codePoint);
      const next = offset + unitsOf(codePoint);
      const pictureEnd = beginsEmoji(traits) ? nextBoundary(text, offset) : next;
      const isPicture = pictureEnd > next && makesEmoji(traits, text, next, pictureEnd);
      cells += isPicture ? 2 : cellsOf(traits, ambiguous);
      offset = isPicture ? pictureEnd : next;
    }
  }
  return cells;
}

/** `rangeWidth` for exactly one cluster, whose end need not be found again. */
export function clusterWidth(text: string, start: number, end: number, ambiguous: number): number {
  const codePoint = codePointAt(text, start);
  const traits = traitsOf(codePoint);
  const next = start + unitsOf(codePoint);
  if (next === end) return cellsOf(traits, ambiguous);
  const isPicture = beginsEmoji(traits) && makesEmoji(traits, text, next, end);
  return isPicture ? 2 : rangeWidth(text, start, end, ambiguous);
}

/** A skin tone is an emoji too, but never the base of one. */
function beginsEmoji(traits: number): boolean {
  return (traits & EMOJI) !== 0 && (traits & KIND) !== EXTEND;
}

function isMarked(text: string, offset: number): boolean {
  return offset + 1 < text.length && text.charCodeAt(offset + 1) >= KEYCAP;
}

/** Whether the rest of a cluster, from `start`, turns its base into an emoji sequence. */
function makesEmoji(base: number, text: string, start: number, end: number): boolean {
  for (let offset = start; offset < end; ) {
    const codePoint = codePointAt(text, offset);
    if (codePoint === EMOJI_SELECTOR || codePoint === KEYCAP) return true;
    // A skin tone, a picture after a joiner, or the second half of a flag.
    if (traitsOf(codePoint) & EMOJI && (base & KIND) !== OTHER) return true;
    offset += unitsOf(codePoint);
  }
  return false;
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
    widest = Math.max(widest, rangeWidth(text, start, end, ambiguous));
    start = end;
  }
  return widest;
}
