import { checkInteger, checkOptions, checkString, type OptionRules } from "@ttykit/common";
import { nameStart, QueryWord } from "./score";
import { TextIndex } from "./text-index";

/** The options of `createFuzzyFilter`. */
export interface FuzzyOptions<Item> {
  /** The text to match for an item. Default: the item, which must then be a string. */
  text?(item: Item): string;
  /**
   * Ranks texts as paths or names: letters after the last slash count for more, and the shorter of
   * two equal matches is first. With `false`, equal matches keep their order. Default true.
   */
  paths?: boolean;
}

/** An item that holds the letters of a query. */
export interface FuzzyMatch<Item> {
  /** The item, as it was given. */
  readonly item: Item;
  /** Its index in the list. */
  readonly index: number;
  /** Higher is better. Scores compare only for one query, and may change between versions. */
  readonly score: number;
  /** The matched letters of its text, in order, as UTF-16 offsets. They are found when asked for. */
  ranges(): { start: number; end: number }[];
}

/** Gives the best `limit` matches of a query (default: all), best first, and how many there are. */
export type FuzzyFilter<Item> = (
  query: string,
  limit?: number,
) => { matches: FuzzyMatch<Item>[]; total: number };

const RULES: OptionRules<FuzzyOptions<unknown>> = { text: ["function"], paths: ["boolean"] };

// A match is one number, so that a typed array can sort them: its score, its length, its index.
const INDEXES = 2 ** 27;
const LENGTHS = 2 ** 10;
const SCORES = 2 ** 15;

/**
 * Makes a search of a list. An item matches if it holds the letters of each word of the query in
 * order. Case is ignored until the query has a capital. Letters that start words or stand together
 * rank higher. The first query indexes the list, so keep the filter while the user types, and
 * make a new one when the list changes.
 *
 * @example
 * ```ts
 * import { createFuzzyFilter } from "@ttykit/text";
 *
 * const filter = createFuzzyFilter(["docs/domain.md", "src/main.ts", "README.md"]);
 * filter("main").matches.map(({ item }) => item); // ["src/main.ts", "docs/domain.md"]
 * ```
 */
export function createFuzzyFilter<Item>(
  items: readonly Item[],
  options: FuzzyOptions<Item> = {},
): FuzzyFilter<Item> {
  checkOptions("createFuzzyFilter", options, RULES);
  if (!Array.isArray(items)) throw new TypeError("The items to filter must be an array");
  const { paths = true } = options;
  const texts: string[] = items.map((item, index) => {
    const text = options.text ? options.text(item) : item;
    if (typeof text === "string") return text;
    throw new TypeError(`Item ${index} is not a string, and the option text gives none for it`);
  });
  const nameOf = (text: string) => (paths ? nameStart(text) : text.length);
  let stored: TextIndex | undefined;
  let previous: { query: string; indexes: Int32Array } | undefined;

  return (query, limit = Number.POSITIVE_INFINITY) => {
    checkString("query", query);
    if (limit !== Infinity) checkInteger("limit", limit, 0, Infinity);
    stored ??= new TextIndex(texts);
    const words = parse(query);
    let indexes = previous && query.startsWith(previous.query) ? previous.indexes : stored.all;
    for (const word of words) indexes = stored.holding(word.bytes, indexes);
    if (!words.every((word) => word.isPlain)) {
      indexes = indexes.filter((index) => scoreAll(texts[index] ?? "", words, 0) !== undefined);
    }
    previous = { query, indexes };

    const byLength = paths && words.length > 0;
    let ranks: number[] = [];
    let worst = Number.POSITIVE_INFINITY;
    for (let at = 0; at < indexes.length; at++) {
      const index = indexes[at] ?? 0;
      const length = byLength ? stored.lengthOf(index) : 0;
      // Most texts could not beat those that are kept, and are never scored.
      if (rankOf(stored.ceiling(words, index), length, index) > worst) continue;
      const text = texts[index] ?? "";
      const rank = rankOf(scoreAll(text, words, nameOf(text)) ?? 0, length, index);
      if (rank > worst || ranks.push(rank) < 2 * limit + 16) continue;
      ranks = lowest(ranks, limit);
      worst = ranks.at(-1) ?? 0;
    }

    const matches = lowest(ranks, limit).map((rank) => {
      const index = rank % INDEXES;
      const text = texts[index] ?? "";
      const score = SCORES - 1 - Math.floor(rank / INDEXES / LENGTHS);
      const ranges = () => rangesOf(text, words, nameOf(text));
      return { item: items[index] as Item, index, score, ranges };
    });
    return { matches, total: indexes.length };
  };
}

/** A long list is searched in parts, each with the same query. */
let parsed: { query: string; words: QueryWord[] } | undefined;

function parse(query: string): QueryWord[] {
  if (parsed?.query !== query) {
    const ignoreCase = query === query.toLowerCase();
    const words = query.split(/\s+/).filter(Boolean);
    parsed = { query, words: words.map((word) => new QueryWord(word, ignoreCase)) };
  }
  return parsed.words;
}

/** Lower is better. */
function rankOf(score: number, length: number, index: number): number {
  const place = SCORES - 1 - Math.max(-SCORES, Math.min(score, SCORES - 1));
  return (place * LENGTHS + Math.min(length, LENGTHS - 1)) * INDEXES + index;
}

function scoreAll(text: string, words: readonly QueryWord[], name: number): number | undefined {
  let sum = 0;
  for (const word of words) {
    const score = word.score(text, name);
    if (score === undefined) return undefined;
    sum += score;
  }
  return sum;
}

function lowest(ranks: readonly number[], count: number): number[] {
  return Array.from(new Float64Array(ranks).sort().subarray(0, count));
}

function rangesOf(text: string, words: readonly QueryWord[], name: number) {
  const offsets = new Set<number>();
  for (const word of words) {
    word.score(text, name, true);
    for (let step = word.trail; step; step = step.earlier) offsets.add(step.offset);
  }
  const ranges: { start: number; end: number }[] = [];
  for (const start of [...offsets].sort((a, b) => a - b)) {
    const end = start + ((text.codePointAt(start) ?? 0) > 0xffff ? 2 : 1);
    const last = ranges.at(-1);
    if (last?.end === start) last.end = end;
    else ranges.push({ start, end });
  }
  return ranges;
}
