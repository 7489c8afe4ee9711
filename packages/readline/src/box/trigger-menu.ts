import { messageOf } from "@ttykit/common";
import type { Key, Size } from "@ttykit/terminal";
import type { Trigger } from "../box-options";
import { skipForward } from "../buffer/scan";
import { choose } from "../completion/offer";
import { display } from "../display";
import { commandName } from "../keymaps/keymap";
import type { BoxHost } from "../read/box";
import { patiently } from "../read/run-completer";
import { isCommandMode, type State } from "../state";
import type { Palette } from "../view/paint";
import { candidateOf, type Item } from "./list-page";
import { RankedList } from "./ranked-list";
import { wordBefore } from "./words";

/** A trigger, and what has been typed after it up to the cursor. */
interface Typed {
  readonly trigger: Trigger;
  readonly start: number;
  readonly query: string;
}

interface Open extends Typed {
  readonly list: RankedList;
}

/** These may stand between a trigger and the space before it. */
const OPENERS = /^[([{<"'`]*/;

function typedAt(state: State, triggers: readonly Trigger[]): Typed | undefined {
  const busy = state.search || state.menu || state.last?.kind === "region" || isCommandMode(state);
  const typed = busy ? undefined : wordBefore(state.text, state.cursor);
  if (!typed) return undefined;
  for (const trigger of triggers) {
    const { prefix, at } = trigger;
    const skipped = typed.word.startsWith(prefix) ? 0 : (OPENERS.exec(typed.word)?.[0].length ?? 0);
    const start = typed.start + skipped;
    if (!typed.word.startsWith(prefix, skipped) || (at === "start" && start > 0)) continue;
    return { trigger, start, query: typed.word.slice(skipped + prefix.length) };
  }
  return undefined;
}

/**
 * The menu that typing opens after a trigger. It follows the state and is no part of it: its
 * candidates come in their own time, and neither undo nor a cancelled search should bring it back.
 */
export class TriggerMenu {
  readonly #host: BoxHost;
  readonly #triggers: readonly Trigger[];
  #open: Open | undefined;
  /** Where the trigger is whose menu the user has closed. It stays shut until they leave the word. */
  #dismissed: number | undefined;
  #asking: { controller: AbortController; answered: Promise<void> } | undefined;
  #failure: string | undefined;
  /** Tab came before the source's answer, and takes the best match unless another key comes first. */
  #takesAnswer = false;

  constructor(host: BoxHost, triggers: readonly Trigger[]) {
    this.#host = host;
    this.#triggers = triggers;
  }

  follow(before: State, after: State): void {
    const edited = after.text !== before.text && after.entry === before.entry;
    const typing =
      edited && (after.last?.kind === "typed" || after.text.length < before.text.length);
    if (!typing && !this.#open && this.#dismissed === undefined) return;
    const typed = typedAt(after, this.#triggers);
    if (typed?.start !== this.#dismissed) this.#dismissed = undefined;
    const stays = typed?.start === this.#open?.start && typed?.trigger === this.#open?.trigger;
    if (!stays || after.entry !== before.entry) this.close();
    if (!typed || this.#dismissed !== undefined || !(typing || this.#open)) return;
    if (typed.query === this.#open?.query) return;

    const { source, filter = true } = typed.trigger;
    const list =
      this.#open?.list ?? new RankedList(filter ? "paths" : "given", (error) => this.#show(error));
    this.#open = { ...typed, list };
    this.#failure = undefined;
    list.search(typed.query, typeof source === "function" ? undefined : source);
    if (typeof source === "function") this.#ask(source, this.#open);
  }

  /** The state after a key that is the menu's; `undefined` for any other. */
  key(state: State, key: Key): State | undefined {
    const open = this.#open;
    const { keymaps, size } = this.#host.context;
    this.#takesAnswer = false;
    if (!open || state.awaiting || state.chord) return undefined;
    const { list } = open;
    const command = commandName(keymaps, state.mode, key);
    if (command === "complete" || command === "menu-complete") {
      if (!this.#asking || list.moved) return this.#take(state, open);
      this.#takesAnswer = true;
      this.#host.wait(patiently(this.#asking.answered));
      return state;
    }
    if (command === "accept-line") {
      const item = list.selected();
      const isTyped =
        item !== undefined && this.#inserted(item, open) === open.trigger.prefix + open.query;
      return item === undefined || (isTyped && !list.moved) ? undefined : this.#take(state, open);
    }
    if (command === "abort" || key.name === "escape") {
      this.#dismissed = open.start;
      this.close();
      return list.isEmpty ? undefined : state;
    }
    return !list.isEmpty && list.move(key, size) ? state : undefined;
  }

  draw(size: Size, palette: Palette): string[] {
    if (this.#failure !== undefined) return [palette.part("description", display(this.#failure))];
    return this.#open?.list.draw(size, palette) ?? [];
  }

  close(): void {
    this.#asking?.controller.abort();
    this.#open?.list.close();
    this.#asking = undefined;
    this.#open = undefined;
    this.#failure = undefined;
  }

  /** The source is called only once the key has been drawn, and once for a burst of keys. */
  #ask(source: Exclude<Trigger["source"], readonly Item[]>, { query, list }: Open): void {
    this.#asking?.controller.abort();
    const controller = new AbortController();
    const { signal } = controller;
    const answer = async () => {
      await new Promise((resolve) => setImmediate(resolve));
      const items = signal.aborted ? [] : await source({ query, signal });
      if (signal.aborted) return;
      if (!Array.isArray(items)) throw new TypeError("A source must give an array");
      this.#asking = undefined;
      list.search(query, items);
      if (this.#takesAnswer && this.#open)
        this.#host.change(this.#take(this.#host.state, this.#open));
    };
    const answered = answer().catch((error) => {
      if (signal.aborted) return;
      this.#asking = undefined;
      list.search(query, []);
      this.#show(error ?? "no reason given");
    });
    this.#asking = { controller, answered };
  }

  #show(error: unknown): void {
    if (error !== undefined) this.#failure = `Completion failed: ${messageOf(error)}`;
    this.#host.terminal.refresh();
  }

  /** A list may be written with its prefix, as `["/help", "/quit"]` is. */
  #inserted(item: Item, { trigger: { prefix }, list }: Open): string {
    const hasPrefix = list.items.every((other) => candidateOf(other).value.startsWith(prefix));
    return (hasPrefix ? "" : prefix) + candidateOf(item).value;
  }

  #take(state: State, open: Open): State {
    this.#takesAnswer = false;
    const item = open.list.selected();
    if (item === undefined) return state;
    const value = this.#inserted(item, open);
    // In the middle of a name that was chosen before, the rest of it is replaced too.
    let rest = value.length;
    const wordEnd = skipForward(state.text, state.cursor, (one) => /\S/.test(one) && rest-- > 0);
    const end = value.endsWith(state.text.slice(state.cursor, wordEnd)) ? wordEnd : state.cursor;
    const slot = { start: open.start, end, shell: false };
    return { ...choose(state, slot, { ...candidateOf(item), value }), last: undefined };
  }
}
