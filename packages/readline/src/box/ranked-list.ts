import type { Key, Size } from "@ttykit/terminal";
import {
  createFuzzyFilter,
  type FuzzyFilter,
  type FuzzyMatch,
  pad,
  truncate,
  width,
} from "@ttykit/text";
import type { Candidate } from "../completer-types";
import { MENU_GAP, menuHeight } from "../completion/menu";
import { labelOf } from "../completion/offer";
import { display } from "../display";
import { markLetters, type Palette } from "../view/paint";

export type Item = string | Candidate;
type Match = Pick<FuzzyMatch<Item>, "item" | "score" | "ranges">;

// So many items are searched between two looks at the keyboard.
const SLICE = 1024;
// So many of the best are kept at first. Moving past them doubles it.
const FIRST_LIMIT = 20;

export const candidateOf = (item: Item): Candidate =>
  typeof item === "string" ? { value: item } : item;
const textOf = (item: Item) => (typeof item === "string" ? item : labelOf(item));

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
  #work: Generator<void, void> | undefined;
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
    else this.#next = setImmediate(() => this.#advance());
  }

  /** The selected item, among the matches of the latest query. */
  selected(): Item | undefined {
    while (this.#work) this.#advance();
    return this.#matches[this.#selected]?.item;
  }

  /** Moves the selection for a key, and says whether it is one that does. */
  move({ name }: Key, size: Size): boolean {
    const page = menuHeight(size);
    const distance = {
      down: 1,
      "ctrl+n": 1,
      up: -1,
      "ctrl+p": -1,
      "shift+tab": -1,
      pagedown: page,
      pageup: -page,
    }[name];
    if (typeof distance !== "number") return false;
    this.moveBy(distance);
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
    clearImmediate(this.#next);
    this.#work = undefined;
  }

  draw(size: Size, palette: Palette): string[] {
    const height = menuHeight(size);
    const room = Math.max(size.columns - 1, 1);
    const selected = this.#selected;
    const top = Math.min(selected, Math.max(this.#top, selected - height + 1));
    this.#top = top;
    const shown = this.#matches.slice(top, top + height);
    const described = shown.some(({ item }) => candidateOf(item).description);
    const labels = shown.map((match) =>
      this.#label(match, described ? Math.ceil(room * 0.6) : room, palette),
    );
    const labelWidth = Math.max(0, ...labels.map((label) => width(label)));
    const lines = shown.map(({ item }, index) => {
      const label = pad(labels[index] ?? "", labelWidth);
      const line = palette.part(top + index === selected ? "selected" : "menu", label);
      const { description } = candidateOf(item);
      if (!description) return line;
      const note = palette.part("description", display(description));
      return truncate(line + " ".repeat(MENU_GAP) + note, room);
    });
    if (shown.length === this.#total) return lines;
    const count = `${top + 1}-${top + shown.length} of ${this.#total}`;
    return [...lines, palette.part("description", truncate(count, room))];
  }

  /** A label that is too long loses its start if it is a path, or if its match is further on. */
  #label({ item, ranges }: Match, room: number, palette: Palette): string {
    const text = textOf(item);
    const marks = ranges();
    const isPath = this.#order === "paths" && text.includes("/") && text.length < 16 * room;
    const lead = marks[0]?.start ?? 0;
    const start = isPath || lead < room / 2 || text.length <= room ? 0 : lead;
    const part = text.slice(start, start + 16 * room).replaceAll("\n", "↵");
    const shifted = marks.map((mark) => ({ start: mark.start - start, end: mark.end - start }));
    const label = (start > 0 ? "…" : "") + markLetters(part, shifted, palette);
    return truncate(label, room, { position: isPath ? "start" : "end" });
  }

  #advance(): void {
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
