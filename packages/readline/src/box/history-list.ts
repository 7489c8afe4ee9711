import type { Key, Size } from "@ttykit/terminal";
import { showEntry } from "../commands/history";
import { commandName } from "../keymaps/keymap";
import type { BoxHost } from "../read/box";
import type { State } from "../state";
import type { Palette } from "../view/paint";
import { candidateOf } from "./list-page";
import { RankedList } from "./ranked-list";

const PROMPT = "search: ";

/**
 * Ctrl-R as a list of the entries that match. The query is edited as that of any search by line,
 * so this adds only the list, and the keys that move in it and choose from it.
 */
export class HistoryList {
  readonly #host: BoxHost;
  #open: { list: RankedList; indexes: Map<string, number> } | undefined;

  constructor(host: BoxHost) {
    this.#host = host;
  }

  /** The state after a key that is the list's; `undefined` for any other. */
  key(state: State, key: Key): State | undefined {
    const { context } = this.#host;
    if (state.awaiting || state.chord) return undefined;
    const command = commandName(context.keymaps, state.mode, key);
    if (!this.#open) {
      const opens = command === "reverse-search-history" && !state.search && !state.operator;
      return opens && !context.commands.has(command) ? this.#start(state) : undefined;
    }
    const { list, indexes } = this.#open;
    if (key.name === "enter" || key.name === "ctrl+j" || key.name === "tab") {
      const item = list.selected();
      const index = item === undefined ? undefined : indexes.get(candidateOf(item).value);
      const closed: State = { ...state, search: undefined };
      return index === undefined ? closed : showEntry(closed, index, context);
    }
    if (command === "reverse-search-history") list.moveBy(1);
    else if (command === "forward-search-history") list.moveBy(-1);
    else if (!list.move(key, context.size)) return undefined;
    return state;
  }

  follow({ search }: State): void {
    if (search?.kind === "line") this.#open?.list.search(search.query);
    else this.close();
  }

  draw(size: Size, palette: Palette): string[] {
    return this.#open?.list.draw(size, palette) ?? [];
  }

  close(): void {
    this.#open?.list.close();
    this.#open = undefined;
  }

  #start(state: State): State {
    const { context, terminal } = this.#host;
    const indexes = new Map<string, number>();
    for (let index = context.history.length - 1; index >= 0; index--) {
      const entry = context.history.at(index) ?? "";
      if (!indexes.has(entry)) indexes.set(entry, index);
    }
    const list = new RankedList("stable", () => terminal.refresh());
    list.search("", [...indexes.keys()]);
    this.#open = { list, indexes };
    const search = { kind: "line", direction: "older", query: "", symbol: PROMPT } as const;
    return { ...state, search, menu: undefined, argument: undefined, last: undefined };
  }
}
