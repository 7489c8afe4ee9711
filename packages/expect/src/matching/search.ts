import type { Finder, Found, WordTest } from "./finder";
import type { TextQueue } from "./text-queue";

// Kept in front of the overlap, so that ^, \b and lookbehind do not take its edge for the start.
const CONTEXT = 64;
// Below this length a full search costs too little to be worth avoiding.
const LONG = 16_384;
// Trying one position costs about as much as scanning this many characters.
const POSITION_COST = 64;

/**
 * Finds the first match in a text that grows, at a total cost linear in its length. It searches all
 * of the text once, and after that only the tail: what is new, and an overlap with what is not.
 * README.md in this folder says why that is enough.
 */
export class Search {
  /** Whether a match may be waiting that only `searchAll` would find. */
  needsFullSearch = false;
  readonly #finders: readonly Finder[];
  readonly #overlap: number;
  /** The end of the text that has been searched, with which the next tail starts. */
  #tail = "";
  /** What a search of the tail is worth, until the next full search. */
  #tailIs: "exact" | "a hint" | "misleading" = "exact";
  /** For each finder, a word that has yet to come. Until one does, there is no match. */
  #missingWords: WordTest[] | undefined;
  /** The queue's `pushed` at the last search. */
  #searched = 0;
  #lengthAtFullSearch = 0;

  constructor(finders: readonly Finder[]) {
    this.#finders = finders;
    this.#overlap = finders.reduce((most, { overlap }) => Math.max(most, overlap), 0);
  }

  /** Whether `searchNew` needs only the end of the text, so that the rest may leave the queue. */
  get isExact(): boolean {
    return this.#tailIs === "exact";
  }

  /** Starts afresh. Call it first, and whenever the text has changed other than by growing. */
  searchAll(queue: TextQueue): Found | undefined {
    if (this.#finders.length === 0) return undefined;
    const early = this.#searchFront(queue);
    if (early) return early;
    const text = queue.whole();
    const found = firstMatch(this.#finders, text, 0);
    this.needsFullSearch = false;
    this.#searched = queue.pushed;
    this.#lengthAtFullSearch = text.length;
    this.#tailIs = "exact";
    this.#missingWords = undefined;
    if (!found) this.#keepTail(text, 0);
    return found;
  }

  /** Continues a search that has found nothing, with what has been pushed since. */
  searchNew(queue: TextQueue): Found | undefined {
    const { length } = queue;
    if (this.#finders.length === 0 || queue.pushed === this.#searched) return undefined;
    const searched = length - (queue.pushed - this.#searched);
    this.#searched = queue.pushed;
    const exact = this.isExact;
    if (this.#missingWords) {
      const text = this.#tail + queue.after(searched);
      if (this.#missingWords.some((isIn) => isIn(text))) return this.searchAll(queue);
      this.#keepTail(text, 0);
      return undefined;
    }
    const hasDoubled = length >= 2 * this.#lengthAtFullSearch;
    if (!exact && length <= LONG && hasDoubled) return this.searchAll(queue);
    this.needsFullSearch = !exact;
    if (this.#tailIs === "misleading") return undefined;

    const text = this.#tail + queue.after(searched);
    const from = Math.max(0, this.#tail.length - this.#overlap);
    const found = firstMatch(this.#finders, text, from);
    if (!found) {
      this.#keepTail(text, from);
      return undefined;
    }
    const shift = length - text.length;
    if (exact) return { ...found, start: found.start + shift, end: found.end + shift };
    const confirmed = this.searchAll(queue);
    // A lookbehind longer than the context can mislead on every read, each costing a full search.
    if (!confirmed) this.#tailIs = "misleading";
    return confirmed;
  }

  /** A reader far behind its program would otherwise copy the backlog for each match. */
  #searchFront(queue: TextQueue): Found | undefined {
    const front = queue.front();
    if (front.length <= 2 * LONG || front.length === queue.length) return undefined;
    const found = firstMatch(this.#finders, front, 0);
    return found && found.end < front.length - LONG ? found : undefined;
  }

  /** Keeps the end of a text with no match, and notes if a match may have started in the rest. */
  #keepTail(text: string, from: number): void {
    this.#tail = text.slice(-(this.#overlap + CONTEXT));
    const before = text.length - this.#overlap;
    if (this.#tailIs !== "exact" || before <= from) return;
    if (!this.#finders.some((one) => one.mayHaveStarted(text, from, before))) return;
    this.#tailIs = "a hint";
    const words = this.#finders.map((one) => one.missingWord(text, from));
    if (words.every((word) => word !== undefined)) this.#missingWords = words;
  }
}

/** The earliest match in the text wins; on a tie, the pattern listed first. */
function firstMatch(finders: readonly Finder[], text: string, from: number): Found | undefined {
  // A match near the front of a long text is found without scanning the rest for the others.
  if (finders.length > 1 && text.length > LONG && !finders.some((one) => one.readsAll?.())) {
    for (let offset = from; offset < text.length / POSITION_COST; offset++) {
      for (const finder of finders) {
        if (finder.matchesAt(text, offset, from)) return finder.find(text, offset);
      }
    }
  }
  let first: Found | undefined;
  for (const finder of finders) {
    const found = finder.find(text, from);
    if (found && (!first || found.start < first.start)) first = found;
  }
  return first;
}
