import { checkInteger, checkOptions, checkString, type OptionRules } from "@ttykit/common";
import { bestRanks, indexOf, nameOf, scoreAll, scoreOf } from "./rank";
import { QueryWord } from "./score";
import { type Holders, TextIndex } from "./text-index";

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
  ranges(): {
    /** The offset of the first letter of a run. */
    start: number;
    /** The offset just after the run. */
    end: number;
  }[];
}

/** Gives the best `limit` matches of a query (default: all), best first, and how many there are. */
export type FuzzyFilter<Item> = (
  query: string,
  limit?: number,
) => {
  /** The best first. */
  matches: FuzzyMatch<Item>[];
  /** How many items match, those beyond the limit included. */
  total: number;
};

const RULES: OptionRules<FuzzyOptions<unknown>> = { text: ["function"], paths: ["boolean"] };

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
  let stored: TextIndex | undefined;
  let previous: Search | undefined;

  return (query, limit = Number.POSITIVE_INFINITY) => {
    checkString("query", query);
    if (limit !== Infinity) checkInteger("limit", limit, 0, Infinity);
    stored ??= new TextIndex(texts);
    const words = parse(query);
    const holders = narrow(
      stored,
      words,
      previous && query.startsWith(previous.query) ? previous : undefined,
    );
    previous = { query, words, holders };
    const indexes = words.every((word) => word.isPlain)
      ? holders.indexes
      : holders.indexes.filter((index) => scoreAll(texts[index] ?? "", words, 0) !== undefined);
    const ranks = bestRanks(stored, indexes, { texts, words, paths, limit });

    const matches = ranks.map((rank) => {
      const index = indexOf(rank);
      const text = texts[index] ?? "";
      const score = scoreOf(rank);
      const ranges = () => rangesOf(text, words, nameOf(text, paths));
      return { item: items[index] as Item, index, score, ranges };
    });
    return { matches, total: indexes.length };
  };
}

interface Search {
  readonly query: string;
  readonly words: readonly QueryWord[];
  readonly holders: Holders;
}

/** Goes on from the search for a start of the same query, if there was one. */
function narrow(stored: TextIndex, words: readonly QueryWord[], shorter?: Search): Holders {
  let holders = shorter?.holders ?? { indexes: stored.all };
  const done = shorter?.words ?? [];
  for (const [place, { bytes }] of words.entries()) {
    const matched = done[place]?.bytes.length;
    if (matched === undefined) holders = stored.holding(bytes, { indexes: holders.indexes });
    else if (matched < bytes.length) holders = stored.holding(bytes.subarray(matched), holders);
  }
  return holders;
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
