import { escapeRegex } from "@ttykit/common";
import type { Match } from "./patterns";
import { barrierOf, openingOf } from "./regex-bounds";
import { readsAll, requiredWords, skippingSource } from "./regex-speed";

/** Where a pattern matched. `index` is the one that the pattern was given. */
export interface Found extends Pick<Match, "index" | "groups"> {
  readonly start: number;
  readonly end: number;
}

/** One literal or regex, applied to plain strings. It keeps nothing from one call to the next. */
export interface Finder {
  /** How many characters of old text are searched again with new text. */
  readonly overlap: number;
  /** Whether a single attempt reads all of the text, so that nothing is gained by making few. */
  readsAll?(): boolean;
  /** The first match that starts at `from` or later. */
  find(text: string, from: number): Found | undefined;
  /** Whether a match starts at `offset`, given that none starts from `from` up to there. */
  matchesAt(text: string, offset: number, from: number): boolean;
  /** Whether later text could complete a match that starts from `from` up to `before`. */
  mayHaveStarted(text: string, from: number, before: number): boolean;
  /** A test for a word that every match holds, and that this text lacks from `from` on. */
  missingWord(text: string, from: number): WordTest | undefined;
}

/** Whether a text has a certain word, which is no longer than its finder's overlap. */
export type WordTest = (text: string) => boolean;

const REGEX_OVERLAP = 512;
// In less text than this, studying a regex costs more than its failed attempts do.
const WORTH_STUDYING = 256;
// A word that a long text has is most often in this much of its end, which has just arrived.
const NEWEST = 65_536;

export function createFinder(pattern: string | RegExp, index: number, ignoreCase = false): Finder {
  if (typeof pattern !== "string") return regexFinder(pattern, index, ignoreCase);
  const exact = literalFinder(pattern, index);
  if (!ignoreCase) return exact;
  const { find, matchesAt } = regexFinder(new RegExp(escapeRegex(pattern), "u"), index, true);
  return { ...exact, find, matchesAt, missingWord: () => (text) => find(text, 0) !== undefined };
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
    missingWord: () => (text) => text.includes(literal),
  };
}

/** Works on copies, so the caller's `lastIndex` neither matters nor changes. */
function regexFinder(regex: RegExp, index: number, ignoreCase: boolean): Finder {
  const flags = regex.flags.replace(/[giy]/g, "") + (ignoreCase || regex.ignoreCase ? "i" : "");
  const scanning = new RegExp(regex.sticky ? `(?<![^])(?:${regex.source})` : regex, `${flags}g`);
  let studied: Study | undefined;
  let barrier: RegExp | undefined;
  let opening: RegExp | undefined;
  const firstMatch = (text: string, from: number) => {
    if (text.length - from < WORTH_STUDYING) return execAt(scanning, text, from);
    studied ??= study(scanning, flags);
    if (studied.words.some((word) => lacks(text, word, from))) return null;
    return execAt(studied.anchored, text, from) ?? execAt(studied.skipping, text, from);
  };
  return {
    overlap: REGEX_OVERLAP,
    readsAll: () => readsAll(regex),
    find(text, from) {
      const result = firstMatch(text, from);
      if (!result) return undefined;
      const groups: Record<string, string | undefined> = { ...result.groups };
      for (let number = 1; number < result.length; number++) groups[number] = result[number];
      return { index, start: result.index, end: result.index + result[0].length, groups };
    },
    matchesAt(text, offset, from) {
      studied ??= study(scanning, flags);
      return execAt(offset === from ? studied.anchored : studied.skippingAt, text, offset) !== null;
    },
    mayHaveStarted(text, from, before) {
      barrier ??= barrierOf(scanning);
      barrier.lastIndex = before;
      if (barrier.test(text)) return false;
      opening ??= openingOf(scanning);
      opening.lastIndex = from;
      return (opening.exec(text)?.index ?? before) < before;
    },
    missingWord(text, from) {
      studied ??= study(scanning, flags);
      const word = studied.words.find(
        (word) => word.source.length <= REGEX_OVERLAP && lacks(text, word, from),
      );
      return word && ((later) => !lacks(later, word, 0));
    },
  };
}

/** The faster forms of a regex. `regex-speed.ts` says why they find the same. */
interface Study {
  readonly flags: string;
  readonly words: readonly RegExp[];
  readonly anchored: RegExp;
  readonly skipping: RegExp;
  readonly skippingAt: RegExp;
}

// A loop of matches asks for the same regex each time, though seldom as the same object.
const studies = new Map<string, Study>();
const MOST_STUDIES = 64;

function study(scanning: RegExp, flags: string): Study {
  const known = studies.get(scanning.source);
  if (known?.flags === flags) return known;
  const skipping = new RegExp(skippingSource(scanning), `${flags}g`);
  const anchored = new RegExp(scanning, `${flags}y`);
  const skippingAt = new RegExp(skipping, `${flags}y`);
  const made = { flags, words: requiredWords(scanning), anchored, skipping, skippingAt };
  if (studies.size >= MOST_STUDIES) studies.clear();
  studies.set(scanning.source, made);
  return made;
}

function lacks(text: string, word: RegExp, from: number): boolean {
  const newest = text.length - NEWEST;
  return !(newest > from && execAt(word, text, newest)) && !execAt(word, text, from);
}

function execAt(regex: RegExp, text: string, offset: number): RegExpExecArray | null {
  regex.lastIndex = offset;
  return regex.exec(text);
}
