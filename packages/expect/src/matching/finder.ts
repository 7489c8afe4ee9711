import type { Match } from "./patterns";
import { barrierOf, openingOf } from "./regex-bounds";

/** Where a pattern matched. `index` is the one that the pattern was given. */
export interface Found extends Pick<Match, "index" | "groups"> {
  readonly start: number;
  readonly end: number;
}

/** One literal or regex, applied to plain strings. It keeps nothing from one call to the next. */
export interface Finder {
  /** How many characters of old text are searched again with new text. */
  readonly overlap: number;
  /** The first match that starts at `from` or later. */
  find(text: string, from: number): Found | undefined;
  matchesAt(text: string, offset: number): boolean;
  /** Whether later text could complete a match that starts from `from` up to `before`. */
  mayHaveStarted(text: string, from: number, before: number): boolean;
}

const REGEX_OVERLAP = 512;

export function createFinder(pattern: string | RegExp, index: number): Finder {
  return typeof pattern === "string" ? literalFinder(pattern, index) : regexFinder(pattern, index);
}

function literalFinder(literal: string, index: number): Finder {
  return {
    overlap: literal.length,
    find(text, from) {
      const start = text.indexOf(literal, from);
      return start < 0 ? undefined : { index, start, end: start + literal.length, groups: {} };
    },
    matchesAt: (text, offset) => text.startsWith(literal, offset),
    // No match is longer than the overlap.
    mayHaveStarted: () => false,
  };
}

/** Works on copies, so the caller's `lastIndex` neither matters nor changes. */
function regexFinder(regex: RegExp, index: number): Finder {
  const flags = regex.flags.replace(/[gy]/g, "");
  const scanning = new RegExp(regex.sticky ? `(?<![^])(?:${regex.source})` : regex, `${flags}g`);
  let anchored: RegExp | undefined;
  let barrier: RegExp | undefined;
  let opening: RegExp | undefined;
  return {
    overlap: REGEX_OVERLAP,
    find(text, from) {
      scanning.lastIndex = from;
      const result = scanning.exec(text);
      if (!result) return undefined;
      const groups: Record<string, string | undefined> = { ...result.groups };
      for (let number = 1; number < result.length; number++) groups[number] = result[number];
      return { index, start: result.index, end: result.index + result[0].length, groups };
    },
    matchesAt(text, offset) {
      anchored ??= new RegExp(scanning, `${flags}y`);
      anchored.lastIndex = offset;
      return anchored.test(text);
    },
    mayHaveStarted(text, from, before) {
      barrier ??= barrierOf(scanning);
      barrier.lastIndex = before;
      if (barrier.test(text)) return false;
      opening ??= openingOf(scanning);
      opening.lastIndex = from;
      return (opening.exec(text)?.index ?? before) < before;
    },
  };
}
