import { escapeRegex, lazy } from "@ttykit/common";
import { createFuzzyFilter, strip } from "@ttykit/text";
import type { Item } from "./choice";

export interface Matches<Value> {
  items: readonly Item<Value>[];
  /** Where the cursor belongs: on a label that is the query, or else one that starts with it. */
  best: number;
}

function queryWords(query: string): string[] {
  return query.toLowerCase().split(" ").filter(Boolean);
}

/** Letters of a text, by their offsets. */
export interface Range {
  start: number;
  end: number;
}

/**
 * Finds the items that hold every word of a query, in the list's order. When none does, and always
 * if `fuzzy`, it finds those that hold the letters, best first.
 */
export function createFilter<Value>(items: readonly Item<Value>[], fuzzy = false) {
  const byWords = createWordFilter(items);
  const byLetters = lazy(() => createFuzzyFilter<Item<Value>>(items, { text: textOf }));
  return (query: string): Matches<Value> => {
    const found = fuzzy && query !== "" ? undefined : byWords(query);
    if (found && found.items.length > 0) return found;
    const { matches } = byLetters()(fuzzy ? query : query.toLowerCase());
    return { items: matches.map(({ item }) => item), best: 0 };
  };
}

/** The letters to mark in a label: for each word of the query, the word itself or else its letters. */
export function matchedLetters(label: string, query: string, fuzzy: boolean): Range[] {
  const search = createFuzzyFilter([label]);
  const rangesOf = (word: string): Range[] => {
    const literal = new RegExp(escapeRegex(word), "giu");
    const whole = fuzzy ? [] : [...label.matchAll(literal)];
    if (whole.length === 0) return search(word).matches[0]?.ranges() ?? [];
    return whole.map(({ index, 0: text }) => ({ start: index, end: index + text.length }));
  };
  const words = fuzzy ? query.split(" ").filter(Boolean) : queryWords(query);
  return words.flatMap(rangesOf).sort((one, other) => one.start - other.start);
}

function textOf({ label, group, styledLabel }: Item<unknown>): string {
  return group ? `${label}\n${styledLabel === undefined ? group : strip(group)}` : label;
}

function createWordFilter<Value>(items: readonly Item<Value>[]) {
  let texts: string[] | undefined;
  let last: { query: string; indexes: number[] } | undefined;

  return (query: string): Matches<Value> => {
    const words = queryWords(query);
    if (words.length === 0) return { items, best: 0 };
    texts ??= items.map((item) => textOf(item).toLowerCase());
    const folded = texts;

    // Typing more can only narrow the matches, so only they are searched again.
    const within = last && query.startsWith(last.query) ? last.indexes : undefined;
    const indexes: number[] = [];
    const found: Item<Value>[] = [];
    const whole = words.join(" ");
    let exact: number | undefined;
    let prefixed: number | undefined;
    for (let at = 0; at < (within ?? items).length; at++) {
      const index = within?.[at] ?? at;
      const text = folded[index] ?? "";
      const item = items[index];
      if (!item || !holdsAll(text, words)) continue;
      const contends = prefixed === undefined || item.label.length === whole.length;
      if (contends && !item.disabled && text.startsWith(whole)) {
        prefixed ??= found.length;
        if (item.label.length === whole.length) exact ??= found.length;
      }
      indexes.push(index);
      found.push(item);
    }
    last = { query, indexes };
    return { items: found, best: exact ?? prefixed ?? 0 };
  };
}

function holdsAll(text: string, words: readonly string[]): boolean {
  for (const word of words) if (!text.includes(word)) return false;
  return true;
}
