import { traitsOf } from "./unicode/lookup";
import {
  CONSONANT,
  CONTROL,
  EXTEND,
  HANGUL_LV,
  HANGUL_LVT,
  JAMO_L,
  JAMO_T,
  JAMO_V,
  JOINER,
  KIND,
  LINKER,
  NON_JOINER,
  OTHER,
  PICTOGRAPH,
  PREPEND,
  REGIONAL,
  SPACING_MARK,
} from "./unicode/traits";

/** Below this, no two characters share a cluster except CR and LF. */
export const FIRST_MARK = 0x300;

/**
 * The characters as a reader sees them: Unicode's extended grapheme clusters.
 *
 * @example
 * ```ts
 * import { graphemes } from "@ttykit/text";
 *
 * graphemes("a🇯🇵"); // ["a", "🇯🇵"]
 * ```
 */
export function graphemes(text: string): string[] {
  const clusters: string[] = [];
  for (let start = 0; start < text.length; ) {
    const end = nextBoundary(text, start);
    clusters.push(text.slice(start, end));
    start = end;
  }
  return clusters;
}

/** The offset after the cluster that starts at `offset`. At the end of the text it stays there. */
export function nextBoundary(text: string, offset: number): number {
  const start = Math.max(offset, 0);
  if (!(start + 1 < text.length)) return text.length;
  if (text.charCodeAt(start) < FIRST_MARK && text.charCodeAt(start + 1) < FIRST_MARK) {
    return start + (isCrLf(text, start) ? 2 : 1);
  }
  let codePoint = codePointAt(text, start);
  let before = traitsOf(codePoint) & KIND;
  let end = start + unitsOf(codePoint);
  while (end < text.length) {
    codePoint = codePointAt(text, end);
    const after = traitsOf(codePoint) & KIND;
    if (!joins(before, after, text, start, end)) break;
    before = after;
    end += unitsOf(codePoint);
  }
  return end;
}

/** The offset of the cluster that ends at `offset`. At the start of the text it stays there. */
export function previousBoundary(text: string, offset: number): number {
  const end = Math.min(offset, text.length);
  if (!(end > 1)) return 0;
  if (text.charCodeAt(end - 2) < FIRST_MARK && text.charCodeAt(end - 1) < FIRST_MARK) {
    return end - (isCrLf(text, end - 2) ? 2 : 1);
  }
  let start = stepBack(text, end);
  while (start > 0) {
    const previous = stepBack(text, start);
    if (!joins(kindAt(text, previous), kindAt(text, start), text, 0, start)) break;
    start = previous;
  }
  return start;
}

/** Whether the characters on each side of `offset` share a cluster. Looks back as far as `floor`. */
function joins(before: number, after: number, text: string, floor: number, offset: number) {
  if (before === CONTROL || after === CONTROL) return false;
  if (after >= SPACING_MARK || before === PREPEND) return true;
  switch (after) {
    case OTHER:
      return false;
    case PICTOGRAPH:
      return before === JOINER && followsPictograph(text, floor, offset - 1);
    case CONSONANT:
      return followsLinkedConsonant(text, floor, offset);
    case REGIONAL:
      return followsHalfFlag(text, floor, offset);
    case JAMO_V:
      return before === JAMO_L || before === JAMO_V || before === HANGUL_LV;
    case JAMO_T:
      return before >= JAMO_V && before <= HANGUL_LVT;
    case JAMO_L:
    case HANGUL_LV:
    case HANGUL_LVT:
      return before === JAMO_L;
    default:
      return false;
  }
}

function followsPictograph(text: string, floor: number, offset: number): boolean {
  for (let at = offset; at > floor; ) {
    at = stepBack(text, at);
    const kind = kindAt(text, at);
    if (kind < NON_JOINER || kind === JOINER) return kind === PICTOGRAPH;
  }
  return false;
}

function followsLinkedConsonant(text: string, floor: number, offset: number): boolean {
  let linked = false;
  for (let at = offset; at > floor; ) {
    at = stepBack(text, at);
    const kind = kindAt(text, at);
    if (kind < EXTEND) return linked && kind === CONSONANT;
    linked ||= kind === LINKER;
  }
  return false;
}

function followsHalfFlag(text: string, floor: number, offset: number): boolean {
  let odd = false;
  for (let at = offset - 2; at >= floor && kindAt(text, at) === REGIONAL; at -= 2) odd = !odd;
  return odd;
}

export function codePointAt(text: string, offset: number): number {
  return text.codePointAt(offset) ?? 0;
}

export function unitsOf(codePoint: number): number {
  return codePoint > 0xffff ? 2 : 1;
}

function kindAt(text: string, offset: number): number {
  return traitsOf(codePointAt(text, offset)) & KIND;
}

function stepBack(text: string, offset: number): number {
  return offset - (offset > 1 ? unitsOf(codePointAt(text, offset - 2)) : 1);
}

function isCrLf(text: string, offset: number): boolean {
  return text.charCodeAt(offset) === 0x0d && text.charCodeAt(offset + 1) === 0x0a;
}
