import type { Item } from "./choice";

export interface Matches<Value> {
  items: readonly Item<Value>[];
  /** Where the cursor belongs: on a label that is the query, or else one that starts with it. */
  best: number;
}

export function queryWords(query: string): string[] {
  return query.toLowerCase().split(" ").filter(Boolean);
}

/** Finds the items whose label or group holds every word of a query, in any case. */
export function createFilter<Value>(items: readonly Item<Value>[]) {
  let texts: string[] | undefined;
  let last: { query: string; indexes: number[] } | undefined;

  return (query: string): Matches<Value> => {
    const words = queryWords(query);
    if (words.length === 0) return { items, best: 0 };
    texts ??= items.map(({ label, group }) => (group ? `${label}\n${group}` : label).toLowerCase());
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
