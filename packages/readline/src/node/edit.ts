import {
  type Hold,
  type HoldOptions,
  type Input,
  type Key,
  type Output,
  terminalSize,
} from "@ttykit/terminal";
import { sanitize } from "@ttykit/text";
import { replace } from "../buffer/draft";
import type { CustomCommand, Outcome } from "../options";
import { createResources, type EditorResources } from "../read/editor-resources";
import { InteractiveRead } from "../read/interactive";
import type { EditLoop } from "../read/loop";
import { NODE_BINDINGS, nodeCommands } from "./commands";
import { completeAndList, menuCompleter } from "./completion";
import { HistoryWalk } from "./history";
import type { Settings } from "./options";
import { type Picture, Screen } from "./screen";

export interface EditHost {
  readonly settings: Settings;
  /** Each of these is called after the key has been dealt with, so it may do anything. */
  onLine(text: string): void;
  onSignal(key: "interrupt" | "suspend" | "end"): void;
  onError(error: unknown): void;
  /** Keys may come again, after a completer or an external editor. */
  onReady(): void;
  /** Whether the program has replaced `_writeToOutput`. */
  isFiltered(): boolean;
  captures(text: string): boolean;
  lend<T>(use: () => T | Promise<T>): Promise<T>;
}

const LIMIT = 64 * 2 ** 20;

/**
 * The editor, driven one key at a time and drawn on a `Screen`. It stands in for the hold that a
 * read would take, so each key has had its whole effect by the time that `press` returns.
 */
export class Edit {
  readonly screen: Screen;
  readonly walk = new HistoryWalk();
  /** Whether keys must wait for a hook. */
  waiting = false;
  readonly #host: EditHost;
  readonly #settings: Settings;
  readonly #resources: EditorResources;
  #read: InteractiveRead | undefined;
  #hold: HoldOptions | undefined;
  #prompt = "";
  /** Shown in place of the edit, for a line that is finished. */
  #final: string | undefined;
  /** What the key in hand has asked of the host. */
  #afterKey: (() => void)[] | undefined;
  #stale = false;
  #keyNames = ["", ""];
  #history: readonly string[] = [];
  #joined: { source: object; text: string } | undefined;

  constructor(host: EditHost) {
    const { settings } = host;
    this.#host = host;
    this.#settings = settings;
    this.screen = new Screen({
      settings,
      picture: (prompted) => this.#picture(prompted),
      captures: (text) => host.captures(text),
    });
    const signal = (key: "interrupt" | "suspend") => () => this.#later(() => host.onSignal(key));
    const commands = { interrupt: signal("interrupt"), suspend: signal("suspend") };
    this.#resources = createResources({
      input: settings.input as Input,
      output: (settings.output ?? {}) as Output,
      history: { autoAdd: false, limit: Infinity },
      commands: { ...nodeCommands(settings, this.walk), ...commands, complete: this.#complete() },
      bindings: { ...NODE_BINDINGS, "ctrl+c": "interrupt" },
    });
  }

  get text(): string {
    const source = this.#read?.loop.state.text;
    if (!source) return "";
    if (this.#joined?.source !== source) this.#joined = { source, text: source.toString() };
    return this.#joined.text;
  }

  get cursor(): number {
    return this.#read?.loop.state.cursor ?? 0;
  }

  /** Changes the line and draws nothing. */
  set(text: string, cursor: number): void {
    const loop = this.#loop;
    const { state } = loop;
    const changed = text === this.text ? state : replace(state, 0, state.text.length, text);
    const place = Math.max(0, Math.min(Math.trunc(cursor) || 0, text.length));
    const stale = this.#stale;
    this.#stale = true;
    loop.change({ ...changed, cursor: place, menu: undefined });
    this.#stale = stale;
    this.screen.noteSet();
  }

  prompt(): void {
    this.#prompt = String(this.#settings.getPrompt());
    this.screen.prompt();
  }

  /** With `hurried`, the drawing waits for the keys that come with this one. */
  press(key: Key, hurried = false): void {
    const { state } = this.#loop;
    this.#keyNames = [this.#keyNames[1] ?? "", key.name];
    if (key.name !== "up" && key.name !== "down") this.walk.endSearch(this.#settings.history);
    // In Node, Esc alone does not make the next key an Alt key.
    if (key.name === "escape" && state.mode === "emacs" && !state.search && !state.menu) return;
    if (key.text === "" || state.mode !== "emacs") this.#copyHistory();
    const outer = this.#afterKey;
    const after: (() => void)[] = [];
    this.#afterKey = after;
    try {
      this.#hold?.onKey?.(key);
    } finally {
      this.#afterKey = outer;
    }
    if (!hurried && after.length === 0) this.screen.update();
    this.#drawSoon();
    for (const action of after) action();
  }

  /** Leaves the line on screen as it is, and starts another. */
  endLine(): void {
    this.#leave(this.text);
    this.#stop();
  }

  /** Forgets the line, and leaves the screen as it is. */
  drop(): void {
    this.screen.update();
    this.screen.close();
    this.#stop();
  }

  /** Shows a line that was typed earlier as if it had been typed at this prompt. */
  echo(line: string): void {
    this.#leave(line);
  }

  close(): void {
    const { menu, search } = this.#read?.loop.state ?? {};
    if (menu || search) this.#final = this.text;
    if (this.#stale || menu || search) this.screen.update();
    this.#final = undefined;
    this.screen.finish();
  }

  get #loop(): EditLoop {
    this.#read ??= this.#begin();
    return this.#read.loop;
  }

  #begin(): InteractiveRead {
    const transcript = (text: string, outcome: Outcome) => {
      if (outcome === "aborted") return [];
      this.#read = undefined;
      this.waiting = false;
      this.#later(() => (outcome === "accepted" ? this.#accept(text) : this.#host.onSignal("end")));
      return [];
    };
    const options = { complete: menuCompleter(this.#settings), transcript };
    const read = new InteractiveRead(this.#resources, {
      prompt: () => this.#promptNow,
      options,
      limit: LIMIT,
      take: (hold) => this.#standIn(hold),
    });
    read.line.catch((error) => this.#read === read && this.#host.onError(error));
    return read;
  }

  #stop(): void {
    const read = this.#read;
    this.#read = undefined;
    this.waiting = false;
    read?.stop("aborted");
  }

  #accept(text: string): void {
    this.walk.index = -1;
    this.#leave(text);
    this.#host.onLine(text);
  }

  #leave(text: string): void {
    this.#final = text;
    try {
      this.screen.endLine();
    } finally {
      this.#final = undefined;
    }
  }

  #later(action: () => void): void {
    if (this.#afterKey) this.#afterKey.push(action);
    else {
      queueMicrotask(() => {
        action();
        this.#host.onReady();
      });
    }
  }

  #complete(): CustomCommand {
    const list = completeAndList(this.#settings, {
      isSecondTab: () => this.#keyNames[0] === "tab",
      screen: this.screen,
    });
    return (edit) => {
      if (typeof this.#settings.completer !== "function") return edit.insert("\t");
      return this.screen.isDirect ? edit.run("complete") : list(edit);
    };
  }

  /** The program owns the list and may change it at any time. The editor's searches need a copy. */
  #copyHistory(): void {
    const { history } = this.#settings;
    const copy = this.#history;
    if (history.length === copy.length && history.every((line, at) => line === copy[at])) return;
    this.#history = [...history];
    this.#resources.history.replace(history.toReversed().map(String));
  }

  /** The editor also tells pastes from typing by how many keys come between two of its views. */
  #drawSoon(): void {
    if (this.#stale) return;
    this.#stale = true;
    queueMicrotask(() => {
      if (!this.#stale) return;
      this.#stale = false;
      if (this.#read) this.#hold?.view(this.#size);
      this.screen.update();
    });
  }

  get #size() {
    return terminalSize((this.#settings.output ?? {}) as Output);
  }

  /** A new prompt shows from the next `prompt()`, or the next line. */
  get #promptNow(): string {
    return this.screen.prompted ? this.#prompt : "";
  }

  #picture(prompted: boolean): Picture {
    if (!prompted) this.#prompt = String(this.#settings.getPrompt());
    const text = this.#final ?? this.text;
    const cursor = this.#final === undefined ? this.cursor : text.length;
    if (this.#final === undefined && this.#needsView(prompted)) return this.#view();
    const shown = (part: string) => sanitize(part, { keep: "\n\t" }).replaceAll("\n", "\r\n");
    const before = (prompted ? this.#prompt : "") + shown(text.slice(0, cursor));
    return { text: before + shown(text.slice(cursor)), cursor: before.length };
  }

  /** Whether there is more to show than Node would: a search, a menu, vi's mode or a window. */
  #needsView(prompted: boolean): boolean {
    const isDirect = this.screen.isDirect && !this.#host.isFiltered();
    if (!this.#read && !(isDirect && prompted)) return false;
    const { search, menu, notice, argument, mode, text } = this.#loop.state;
    if (search || menu) return true;
    const { columns, rows } = this.#size;
    const isTall = text.length > (columns * rows) / 3 || this.text.includes("\n");
    return isDirect && Boolean(notice || argument || isTall || (prompted && mode !== "emacs"));
  }

  #view(): Picture {
    const { lines = [], cursor = { line: 0, offset: 0 } } = this.#hold?.view(this.#size) ?? {};
    const above = lines.slice(0, cursor.line).reduce((sum, line) => sum + line.length + 2, 0);
    return { text: lines.join("\r\n"), cursor: above + cursor.offset };
  }

  #standIn(hold: HoldOptions): Hold {
    const { screen } = this;
    const size = () => this.#size;
    this.#hold = hold;
    return {
      get size() {
        return size();
      },
      refresh: () => this.#drawSoon(),
      takeText: () => "",
      pause: () => {
        this.waiting = true;
      },
      resume: () => {
        this.waiting = false;
        this.#drawSoon();
        this.#host.onReady();
      },
      print: (text) => screen.replace(text),
      bell: () => screen.emit("\x07"),
      clearScreen: () => screen.clear(),
      suspend: () => this.#later(() => this.#host.onSignal("suspend")),
      lend: (use) => this.#host.lend(use),
      // Only a box copies, and the line is left on screen by `#accept`.
      copy() {},
      close() {},
      [Symbol.dispose]() {},
    };
  }
}
