import { nextBoundary, previousBoundary } from "@ttykit/text";
import type { Text } from "./text";

/** A question about one character, which here always means a grapheme cluster. */
export type CharacterTest = (character: string) => boolean;

export interface Range {
  readonly start: number;
  readonly end: number;
}

// Scans read the text a window at a time. A cluster longer than a window counts as several.
const WINDOW = 256;
const FLAG_SURROGATE = 0xd83c;

/** What a test is given in place of a fold: the object replacement character. */
export const FOLD = "\ufffc";

/** The first offset from `offset` on whose character fails the test. */
export function skipForward(text: Text, offset: number, test: CharacterTest): number {
  let base = offset;
  while (base < text.length) {
    const fold = text.folds.find(({ end }) => end > base);
    if (fold && fold.start <= base) {
      if (!test(FOLD)) return base;
      base = fold.end;
      continue;
    }
    const window = text.slice(base, Math.min(base + 2 * WINDOW, fold?.start ?? text.length));
    let at = 0;
    while (at < Math.min(WINDOW, window.length)) {
      const end = nextBoundary(window, at);
      if (!test(window.slice(at, end))) return base + at;
      at = end;
    }
    base += at;
  }
  return text.length;
}

/** The start of the run of characters that pass the test and end at `offset`. */
export function skipBackward(text: Text, offset: number, test: CharacterTest): number {
  let end = offset;
  while (end > 0) {
    const fold = text.folds.findLast(({ start }) => start < end);
    if (fold && fold.end >= end) {
      if (!test(FOLD)) return end;
      end = fold.start;
      continue;
    }
    const floor = fold?.end ?? 0;
    const base = Math.max(floor, end - 2 * WINDOW);
    const window = text.slice(base, end);
    let at = window.length;
    while (at > (base === floor ? 0 : WINDOW)) {
      const start = previousBoundary(window, at);
      if (!test(window.slice(start, at))) return base + at;
      at = start;
      // The halves of flags pair up correctly only in a window that ends where they do.
      if (window.charCodeAt(at - 2) === FLAG_SURROGATE) break;
    }
    end = base + at;
  }
  return 0;
}

/** The offset `count` characters on, or back when negative, stopping at the ends of the text. */
export function advance(text: Text, offset: number, count: number): number {
  let left = Math.abs(count);
  return (count < 0 ? skipBackward : skipForward)(text, offset, () => left-- > 0);
}

/** Like `advance`, but stops at the ends of the line. */
export function advanceInLine(text: Text, offset: number, count: number): number {
  let left = Math.abs(count);
  return (count < 0 ? skipBackward : skipForward)(text, offset, (c) => c !== "\n" && left-- > 0);
}

/** The start of the character that an offset falls in, or the end of the text. */
export function snap(text: Text, offset: number): number {
  if (offset >= text.length) return text.length;
  const fold = text.folds.findLast(({ start }) => start <= offset);
  if (fold && fold.end > offset) return fold.start;
  const base = Math.max(fold?.end ?? 0, offset - WINDOW);
  return base + characterStart(text.slice(base, offset + 2), offset - base);
}

export function characterStart(text: string, offset: number): number {
  // Looking back from past the offset needs the whole of a surrogate pair.
  const [first = ""] = text.slice(offset, offset + 2);
  return previousBoundary(text, offset + first.length);
}

export function characterAt(text: Text, offset: number): string {
  return text.slice(offset, advance(text, offset, 1));
}

/** Where the `count`th `character` after the one at `offset` is, or before it when negative. */
export function findCharacter(
  text: Text,
  offset: number,
  character: string,
  count: number,
): number | undefined {
  let left = Math.abs(count);
  const passes: CharacterTest = (other) => other !== character || --left > 0;
  if (count < 0) {
    const end = skipBackward(text, offset, passes);
    return end === 0 ? undefined : end - character.length;
  }
  const start = skipForward(text, advance(text, offset, 1), passes);
  return start === text.length ? undefined : start;
}

/** Applies `step` up to `count` times, and stops early once it no longer moves. */
export function iterate(offset: number, count: number, step: (offset: number) => number): number {
  let at = offset;
  for (let done = 0; done < count; done++) {
    const next = step(at);
    if (next === at) break;
    at = next;
  }
  return at;
}

export function between(one: number, other: number): Range {
  return { start: Math.min(one, other), end: Math.max(one, other) };
}
