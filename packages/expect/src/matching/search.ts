import type { Entry, Match } from "./patterns";
import { barrierOf, openingOf } from "./regex-bounds";
import type { TextQueue } from "./text-queue";

export interface Found {
  readonly index: number;
  readonly start: number;
  readonly end: number;
  readonly groups: Match["groups"];
}

// How far before new text a regex is tried at once. A longer match waits for a whole pass.
const REGEX_OVERLAP = 512;
// Kept in front of the overlap, so that ^, \b and lookbehind do not take its edge for the start.
const CONTEXT = 64;
// Below this length a whole pass costs too little to be worth avoiding.
const LONG = 16_384;
// Trying one position costs about as much as scanning this many characters.
const PROBE_COST = 64;

interface Finder {
  /** The first match that starts at `from` or later. */
  find(text: string, from: number): Found | undefined;
  startsAt(text: string, offset: number): boolean;
  /** Whether later text could complete a match that starts from `from` up to `before`. */
  begins(text: string, from: number, before: number): boolean;
}

/**
 * Searches a growing text at a total cost linear in its length. The earliest match in the text
 * wins; on a tie, the pattern listed first. A result is always what the pattern gives on the buffer,
 * and never on a fragment of it: once a match may have begun far back, a find near new text only
 * prompts a whole pass.
 */
export class Search {
  readonly #finders: readonly Finder[];
  readonly #overlap: number;
  #recent = "";
  /** Whether a match may have begun before the recent text. */
  #begun = false;
  #passedLength = 0;
  #misled = false;
  /** Whether a match may be waiting that only a whole pass would find. */
  behind = false;

  constructor(entries: readonly Entry<string | RegExp>[]) {
    this.#finders = entries.map(({ pattern, index }) =>
      typeof pattern === "string" ? literalFinder(pattern, index) : regexFinder(pattern, index),
    );
    this.#overlap = entries.reduce(
      (most, { pattern }) =>
        Math.max(most, typeof pattern === "string" ? pattern.length : REGEX_OVERLAP),
      0,
    );
  }

  /** Searches all of the text. */
  pass(queue: TextQueue): Found | undefined {
    if (this.#finders.length === 0) return undefined;
    // A reader far behind its program would otherwise copy the backlog for each match.
    const head = queue.front();
    if (head.length > 2 * LONG && head.length < queue.length) {
      const found = this.#first(head);
      if (found && found.end < head.length - LONG) return found;
    }
    const text = queue.whole();
    this.#recent = text.slice(-(this.#overlap + CONTEXT));
    this.#passedLength = text.length;
    this.behind = false;
    this.#misled = false;
    const found = this.#first(text);
    this.#begun = !found && this.#begins(text, 0);
    return found;
  }

  /** Continues after a pass that found nothing. `added` has just been pushed to the queue. */
  advance(queue: TextQueue, added: string): Found | undefined {
    if (this.#finders.length === 0 || added === "") return undefined;
    const { length } = queue;
    if (this.#begun && length <= LONG && length >= 2 * this.#passedLength) return this.pass(queue);
    this.behind = this.#begun;
    if (this.#misled) return undefined;

    const near = this.#recent + added;
    const from = Math.max(0, this.#recent.length - this.#overlap);
    this.#recent = near.slice(-(this.#overlap + CONTEXT));
    const nearby = this.#first(near, from);
    if (!nearby) {
      this.#begun ||= this.#begins(near, from);
      return undefined;
    }
    const shift = length - near.length;
    if (!this.#begun) return { ...nearby, start: nearby.start + shift, end: nearby.end + shift };
    const found = this.pass(queue);
    // A lookbehind longer than the context can mislead on every read, each costing a whole pass.
    this.#misled = !found;
    return found;
  }

  /** Whether a match may have begun in the part of a text that the next look leaves out. */
  #begins(text: string, from: number): boolean {
    const before = text.length - this.#overlap;
    return before > from && this.#finders.some((finder) => finder.begins(text, from, before));
  }

  #first(text: string, from = 0): Found | undefined {
    const probes = this.#finders.length > 1 && text.length > LONG;
    const early = probes ? this.#probe(text, from) : undefined;
    if (early) return early;
    let best: Found | undefined;
    for (const finder of this.#finders) {
      const found = finder.find(text, from);
      if (found && (!best || found.start < best.start)) best = found;
    }
    return best;
  }

  /** Finds a match near the front of a long text without scanning the rest for the other patterns. */
  #probe(text: string, from: number): Found | undefined {
    for (let offset = from; offset < text.length / PROBE_COST; offset++) {
      for (const finder of this.#finders) {
        if (finder.startsAt(text, offset)) return finder.find(text, offset);
      }
    }
    return undefined;
  }
}

function literalFinder(literal: string, index: number): Finder {
  return {
    find(text, from) {
      const start = text.indexOf(literal, from);
      return start < 0 ? undefined : { index, start, end: start + literal.length, groups: {} };
    },
    startsAt: (text, offset) => text.startsWith(literal, offset),
    // The overlap is as long as the longest literal.
    begins: () => false,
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
    find(text, from) {
      scanning.lastIndex = from;
      const result = scanning.exec(text);
      if (!result) return undefined;
      const groups: Record<string, string | undefined> = { ...result.groups };
      for (let number = 1; number < result.length; number++) groups[number] = result[number];
      return { index, start: result.index, end: result.index + result[0].length, groups };
    },
    startsAt(text, offset) {
      anchored ??= new RegExp(scanning, `${flags}y`);
      anchored.lastIndex = offset;
      return anchored.test(text);
    },
    begins(text, from, before) {
      barrier ??= barrierOf(scanning);
      barrier.lastIndex = before;
      if (barrier.test(text)) return false;
      opening ??= openingOf(scanning);
      opening.lastIndex = from;
      return (opening.exec(text)?.index ?? before) < before;
    },
  };
}
