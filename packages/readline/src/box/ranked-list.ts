import type { Key, Size } from "@ttykit/terminal";
import { createFuzzyFilter, type FuzzyFilter } from "@ttykit/text";
import { menuHeight } from "../completion/menu";
import type { Palette } from "../view/paint";
import { drawPage, type Item, type Match, textOf } from "./list-page";

// So many items are searched between two looks at the keyboard.
const SLICE = 512;
// A long search starts this late, so that the terminal gets the processor first, to show the key.
const START_MS = 5;
// So many of the best are kept at first. Moving past them doubles it.
const FIRST_LIMIT = 20;

/**
 * The items that match a query, best first, with one selected. A long list is searched a slice at a
 * time, so that keys go ahead meanwhile, and the last result stays on show until the next is whole.
 */
export class RankedList {
  /** Whether the user has moved the selection since the query changed. */
  moved = false;
  readonly #order: "paths" | "stable" | "given";
  readonly #onResult: (error?: unknown) => void;
  #items: readonly Item[] = [];
  #count = 0;
  #filters: FuzzyFilter<Item>[] = [];
  #query: string | undefined;
  #limit = FIRST_LIMIT;
  #matches: readonly Match[] = [];
  #total = 0;
  #selected = 0;
  #top = 0;
  /** A key is drawn before its matches are known, so the list beside it is most often the same. */
  #drawn: { view: string; lines: string[] } | undefined;
  #work: Generator<void, void> | undefined;
  #start: NodeJS.Timeout | undefined;
  #next: NodeJS.Immediate | undefined;

  constructor(order: "paths" | "stable" | "given", onResult: (error?: unknown) => void) {
    this.#order = order;
    this.#onResult = onResult;
  }

  get items(): readonly Item[] {
    return this.#items;
  }

  get isEmpty(): boolean {
    return this.#matches.length === 0;
  }

  search(query: string, items = this.#items): void {
    // An array may grow, as a folder's files do while it is walked.
    const isSame = items === this.#items && items.length === this.#count;
    if (isSame && query === this.#query) return;
    if (!isSame) this.#filters = [];
    this.#items = items;
    this.#count = items.length;
    this.#query = query;
    this.#limit = FIRST_LIMIT;
    this.moved = false;
    this.close();
    this.#work = this.#rank(query, true);
    if (items.length <= SLICE) this.#advance();
    else this.#start = setTimeout(() => this.#advance(), START_MS);
  }

  /** The selected item, among the matches of the latest query. */
  selected(): Item | undefined {
    while (this.#work) this.#advance();
    return this.#matches[this.#selected]?.item;
  }

  /** Moves the selection for a key, and says whether it is one that does. */
  move({ name }: Key, size: Size): boolean {
    const page = menuHeight(size);
    if (name === "down" || name === "ctrl+n") this.moveBy(1);
    else if (name === "up" || name === "ctrl+p" || name === "shift+tab") this.moveBy(-1);
    else if (name === "pagedown" || name === "pageup")
      this.moveBy(name === "pageup" ? -page : page);
    else return false;
    return true;
  }

  moveBy(distance: number): void {
    this.selected();
    const last = this.#total - 1;
    const wanted = this.#selected + distance;
    if (wanted + FIRST_LIMIT / 2 >= this.#limit && this.#limit <= last) {
      this.#limit *= 2;
      this.#work = this.#rank(this.#query ?? "", false);
      this.selected();
    }
    const wraps = Math.abs(distance) === 1 && this.#matches.length > last && last >= 0;
    this.#selected = wraps ? (wanted + last + 1) % (last + 1) : Math.max(0, Math.min(wanted, last));
    this.moved = true;
  }

  close(): void {
    clearTimeout(this.#start);
    clearImmediate(this.#next);
    this.#work = undefined;
  }

  draw(size: Size, palette: Palette): string[] {
    const height = menuHeight(size);
    const selected = this.#selected;
    const view = `${selected} ${size.columns} ${size.rows}`;
    if (this.#drawn?.view === view) return this.#drawn.lines;
    const top = Math.min(selected, Math.max(this.#top, selected - height + 1));
    this.#top = top;
    const shown = this.#matches.slice(top, top + height);
    const page = { shown, top, selected, total: this.#total, paths: this.#order === "paths" };
    this.#drawn = { view, lines: drawPage(page, size, palette) };
    return this.#drawn.lines;
  }

  #advance(): void {
    clearTimeout(this.#start);
    clearImmediate(this.#next);
    let failure: unknown;
    try {
      if (!this.#work?.next().done) {
        this.#next = setImmediate(() => this.#advance());
        return;
      }
    } catch (error) {
      failure = error;
    }
    this.#work = undefined;
    this.#onResult(failure);
  }

  *#rank(query: string, isNew: boolean): Generator<void, void> {
    const items = this.#items;
    const paths = this.#order === "paths";
    const length = ({ item }: Match) => (paths ? textOf(item).length : 0);
    let best: Match[] = [];
    let total = 0;
    if (this.#order === "given" || query.trim() === "") {
      best = items.slice(0, this.#limit).map((item) => ({ item, score: 0, ranges: () => [] }));
      total = items.length;
      if (!best.every(({ item }) => isItem(item))) throw new TypeError(NO_VALUE);
    } else {
      for (let start = 0; start < items.length; start += SLICE) {
        if (start > 0) yield;
        const filter =
          this.#filters[start / SLICE] ?? filterOf(items.slice(start, start + SLICE), paths);
        this.#filters[start / SLICE] = filter;
        const found = filter(query, this.#limit);
        total += found.total;
        best = [...best, ...found.matches]
          .sort((a, b) => b.score - a.score || length(a) - length(b))
          .slice(0, this.#limit);
      }
    }
    this.#matches = best;
    this.#drawn = undefined;
    this.#total = total;
    if (isNew) this.#selected = 0;
  }
}

const NO_VALUE = "A candidate must have a value";
const isItem = (item: Item) => typeof item === "string" || typeof item?.value === "string";

function filterOf(items: readonly Item[], paths: boolean): FuzzyFilter<Item> {
  if (!items.every(isItem)) throw new TypeError(NO_VALUE);
  return createFuzzyFilter(items, { text: textOf, paths });
}
