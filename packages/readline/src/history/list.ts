import { PrefixIndex } from "./prefix-index";

export interface HistorySearch {
  /** The first index to look at. It may lie outside the list. */
  from: number;
  direction: "older" | "newer";
  /** Only match at the start of an entry. */
  anchored?: boolean;
  ignoreCase?: boolean;
}

/** Lower case that leaves every offset where it was. İ alone would grow. */
export const foldCase = (text: string) => text.replaceAll("İ", "i").toLowerCase();

export interface HistoryMatch {
  index: number;
  /** Where the query starts in the entry: the last place going older, the first going newer. */
  offset: number;
}

/** The newest `limit` entries, oldest first. */
export class EntryList {
  readonly #limit: number;
  /** Entries past the limit stay at the front for a while, so that adding one moves nothing. */
  #all: string[] = [];
  #index = new PrefixIndex(this.#all);

  constructor(entries: readonly string[], limit: number) {
    this.#limit = limit;
    this.#reset(entries);
  }

  get length(): number {
    return Math.min(this.#all.length, this.#limit);
  }

  get #first(): number {
    return this.#all.length - this.length;
  }

  at(index: number): string | undefined {
    const position = index < 0 ? this.#all.length + index : this.#first + index;
    return position < this.#first ? undefined : this.#all[position];
  }

  toArray(): string[] {
    return this.#all.slice(this.#first);
  }

  add(entry: string): void {
    this.#all.push(entry);
    if (this.#first > this.#limit) this.#reset(this.#all);
  }

  suggest(prefix: string): string | undefined {
    const position = this.#index.newest(prefix);
    return position === undefined || position < this.#first ? undefined : this.#all[position];
  }

  search(wanted: string, options: HistorySearch): HistoryMatch | undefined {
    const { from, direction, anchored, ignoreCase } = options;
    const query = ignoreCase ? foldCase(wanted) : wanted;
    const { length } = this;
    const first = this.#first;
    const older = direction === "older";
    const start = older ? Math.min(from, length - 1) : Math.max(from, 0);
    for (let index = start; index >= 0 && index < length; index += older ? -1 : 1) {
      const text = this.#all[first + index] ?? "";
      const entry = ignoreCase ? foldCase(text) : text;
      if (!(anchored ? entry.startsWith(query) : entry.includes(query))) continue;
      if (anchored) return { index, offset: 0 };
      return { index, offset: older ? entry.lastIndexOf(query) : entry.indexOf(query) };
    }
    return undefined;
  }

  #reset(entries: readonly string[]): void {
    this.#all = entries.slice(Math.max(0, entries.length - this.#limit));
    this.#index = new PrefixIndex(this.#all);
  }
}
