import type { Key } from "@ttykit/terminal";
import type { Text } from "../buffer/text";
import type { EditorOptions } from "../options";
import type { PrintStream } from "../print-stream";
import type { Box, BoxHost, OpenBox } from "../read/box";
import type { State } from "../state";
import type { BoxView, Indents } from "../view/frame";
import { checkBoxOptions } from "./check";
import { fold, leaveFolds, longPaste, type Paste, refold } from "./folds";
import { HistoryList } from "./history-list";
import { asNewline, TypeAhead, withoutProtocol } from "./keyboard";
import { LiveOutput } from "./live-output";
import { Rows } from "./rows";
import { copiedText, selectionKey } from "./selection";
import { TriggerMenu } from "./trigger-menu";
import { expandAbbreviation } from "./words";
import { wrappedText } from "./wrapped-text";

const PASTES_REMEMBERED = 20;
// Terminals drop a longer sequence, or print the rest of it.
const LONGEST_COPIED = 100_000;

/** What the boxes of one editor share. */
interface Shared {
  readonly defaults: EditorOptions;
  readonly printer: () => PrintStream;
  readonly typeAhead: TypeAhead;
  /** The latest pastes that were folded, newest first. */
  pastes: readonly Paste[];
}

export function boxesFor(defaults: EditorOptions, printer: () => PrintStream): OpenBox {
  const shared: Shared = { defaults, printer, typeAhead: new TypeAhead(), pastes: [] };
  return (host) => new InputBox(host, shared);
}

/** Joins the features that a read's options ask for. A masked read gets none that shows its text. */
class InputBox implements Box {
  readonly view: BoxView;
  readonly #host: BoxHost;
  readonly #shared: Shared;
  readonly #menu: TriggerMenu | undefined;
  readonly #history: HistoryList | undefined;
  readonly #output: LiveOutput | undefined;

  constructor(host: BoxHost, shared: Shared) {
    const { options, context } = host;
    checkBoxOptions(options);
    this.#host = host;
    this.#shared = shared;
    if (options.triggers && !context.secret) this.#menu = new TriggerMenu(host, options.triggers);
    if (options.historySearch === "list" && !context.secret) this.#history = new HistoryList(host);
    if (options.streaming) this.#output = new LiveOutput(host, shared.printer());
    if (options.multiline) shared.typeAhead.start(host.input, () => host.terminal.refresh());
    this.view = {
      above: () => this.#output?.lines() ?? [],
      menu: (size, palette) => [
        ...(this.#history?.draw(size, palette) ?? []),
        ...(this.#menu?.draw(size, palette) ?? []),
      ],
      layOut: (content, prompts, indents, palette) => {
        const rows = this.#rows(content.text, indents);
        return rows && wrappedText(rows, content, prompts, palette);
      },
    };
  }

  get ready(): boolean {
    return !this.#host.options.multiline || !this.#shared.typeAhead.waiting;
  }

  readonly moveRows: Box["moveRows"] = (state, count, goal) => {
    const rows = !this.#host.context.secret && this.#rows(state.text, this.#host.indents(state));
    if (!rows) return undefined;
    const column = goal ?? rows.columnOf(state.cursor);
    const from = rows.at(state.cursor);
    let row = from;
    for (let left = Math.abs(count); left > 0; left--) {
      const next = count < 0 ? rows.before(row) : rows.after(row);
      if (!next) break;
      row = next;
    }
    return { cursor: row === from ? state.cursor : rows.offsetAt(row, column), column };
  };

  step(state: State, pressed: Key): State {
    const host = this.#host;
    const { options, context } = host;
    const key = this.#translate(state, pressed);
    const own =
      this.#history?.key(state, key) ??
      this.#menu?.key(state, key) ??
      (options.selection ? selectionKey(state, key, host) : undefined);
    const next = own ? host.settle(state, own) : host.step(state, key);
    const changed = next.text !== state.text && !context.secret;
    if (changed && key.name === "paste") return this.#foldPaste(next, key);
    const spaced =
      changed && key.name === "space" && next.last?.kind === "typed" && !state.awaiting;
    if (!spaced || !options.abbreviations) return next;
    const expanded = expandAbbreviation(next, options.abbreviations);
    return expanded.text.length > context.limit ? next : expanded;
  }

  follow(before: State, after: State): State {
    const { options, context } = this.#host;
    if (context.secret) return after;
    let state = leaveFolds(options.foldPastes ? refold(before, after, this.#shared.pastes) : after);
    const copied = options.clipboard ? copiedText(before, state) : undefined;
    if (copied && copied.length <= LONGEST_COPIED) this.#host.terminal.copy(copied);
    else if (copied) {
      const notice = `Copied for Ctrl-Y only: the clipboard is limited to ${LONGEST_COPIED} characters`;
      state = { ...state, notice };
    }
    this.#history?.follow(state);
    this.#menu?.follow(before, state);
    return state;
  }

  close(): void {
    this.#menu?.close();
    this.#history?.close();
    this.#output?.close();
    this.#shared.typeAhead.end();
  }

  #translate(state: State, pressed: Key): Key {
    const { options, context } = this.#host;
    const key = withoutProtocol(state, pressed, context);
    if (!options.multiline) return key;
    const { defaults, typeAhead } = this.#shared;
    const rebound = Boolean(options.bindings?.["ctrl+j"] ?? defaults.bindings?.["ctrl+j"]);
    return asNewline(state, typeAhead.translate(key), context, rebound);
  }

  /** Text that only arrived fast is not folded, since the start of it was taken as keys. */
  #foldPaste(state: State, key: Key): State {
    const paste =
      key.raw === key.text ? undefined : longPaste(key.text, this.#host.options.foldPastes);
    const start = state.undo?.start;
    if (!paste || start === undefined) return state;
    const others = this.#shared.pastes.filter(({ text }) => text !== paste.text);
    this.#shared.pastes = [paste, ...others].slice(0, PASTES_REMEMBERED);
    return fold(state, start, paste);
  }

  /** `undefined` where the terminal can do the wrapping. */
  #rows(text: Text, indents: Indents): Rows | undefined {
    const atWords = this.#host.options.wrap === "words";
    if (!atWords && text.folds.length === 0) return undefined;
    return new Rows(text, { ...indents, columns: this.#host.context.size.columns, atWords });
  }
}
