import { checkOptions } from "@ttykit/common";
import { KeyReader } from "../input/key-reader";
import { keepMode, rawMode, suspend } from "../modes";
import { streamRules } from "../options";
import type { Frame } from "../render/layout";
import {
  BELL,
  BRACKETED_PASTE_OFF,
  BRACKETED_PASTE_ON,
  MODIFIED_KEYS_OFF,
  MODIFIED_KEYS_ON,
  setClipboard,
} from "../sequences";
import { ownersOf, type ScreenOwner } from "../shared-state";
import {
  isOwnTerminal,
  type Output,
  onResize,
  type Size,
  screenOf,
  terminalSize,
} from "../streams";
import { Display } from "./display";
import { print } from "./print";
import type { Hold, HoldOptions } from "./types";
import { watchWrites } from "./watch-writes";

const NOTHING: Frame = { lines: [] };

const RULES = streamRules<HoldOptions>({
  input: true,
  output: true,
  view: true,
  onKey: true,
  onEnd: true,
  modifiedKeys: ["boolean"],
  pasteLimit: true,
  onPasteOverflow: true,
  captureOutput: ["boolean"],
});

/**
 * Owns a terminal until closed: keys in, frames out, and restored on every way out.
 *
 * @example
 * ```ts
 * import { takeTerminal } from "@ttykit/terminal";
 *
 * let count = 0;
 * const hold = takeTerminal({
 *   view: () => ({ lines: [`Count: ${count}`] }),
 *   onKey({ name }) {
 *     if (name === "up") count++;
 *     if (name === "enter" || name === "ctrl+c") hold.close({ lines: [`Counted ${count}`] });
 *   },
 * });
 * ```
 */
export function takeTerminal(options: HoldOptions): Hold {
  // A widget that gets `view` from its class has state of its own beside the options.
  const isWidget = typeof options.view === "function" && !Object.hasOwn(options, "view");
  if (!isWidget) checkOptions("takeTerminal", options, RULES);
  return new TerminalHold(options);
}

/**
 * Joins a `KeyReader` and a `Display` to one terminal, and decides when to draw. It lives from
 * `takeTerminal` to `close`, but has the terminal only part of that time: a newer hold, a loan and
 * Ctrl-Z each take it away. Each time it restores the modes, and on its return it draws afresh.
 */
class TerminalHold implements Hold {
  readonly #options: HoldOptions;
  readonly #output: Output;
  readonly #display: Display;
  /** The open holds on this screen, of every installed copy. */
  readonly #stack: ScreenOwner[];
  /** This hold's place in the stack, and all that another copy may call. */
  readonly #owner: ScreenOwner = {
    printAbove: (lines) => this.#printAbove(lines),
    park: () => this.#giveUp(NOTHING),
    unpark: () => this.#take(),
  };
  /** Present while this hold has the terminal. */
  #release: (() => void) | undefined;
  #reader: KeyReader | undefined;
  /** What the next release leaves on screen. An exit or a stop leaves the frame as it stands. */
  #last: Frame | undefined;
  /** False also while a stopped job runs on in the background. */
  #onScreen = false;
  #loans = 0;
  #paused = false;
  #stale = false;
  #drawing = false;

  constructor(options: HoldOptions) {
    this.#options = options;
    this.#output = options.output ?? process.stdout;
    this.#display = new Display(this.#output, options.onKey && (() => this.refresh()));
    this.#stack = ownersOf(screenOf(this.#output));
    this.#stack.at(-1)?.park();
    this.#stack.push(this.#owner);
    this.#take();
  }

  get size(): Size {
    return terminalSize(this.#output);
  }

  refresh(): void {
    this.#drawLater(queueMicrotask);
  }

  takeText(): string {
    return this.#reader?.takeText() ?? "";
  }

  pause(): void {
    this.#paused = true;
    this.#reader?.pause();
  }

  resume(): void {
    this.#paused = false;
    this.#reader?.resume();
    this.refresh();
  }

  print(text: string): void {
    print(text, { output: this.#output });
  }

  bell(): void {
    this.#display.emit(BELL);
    this.refresh();
  }

  copy(text: string): void {
    this.#display.emit(setClipboard(text));
    this.refresh();
  }

  clearScreen(): void {
    if (this.#onScreen) this.#display.clearScreen();
    this.refresh();
  }

  suspend(): void {
    if (!this.#release || !isOwnTerminal(this.#output)) return;
    this.#draw();
    suspend();
  }

  async lend<T>(use: () => T | Promise<T>): Promise<T> {
    this.#loans++;
    this.#giveUp(NOTHING);
    try {
      // Node stops reading stdin a moment after it is paused, and the borrower may block at once.
      await new Promise((resolve) => setImmediate(resolve));
      return await use();
    } finally {
      this.#loans--;
      this.#take();
    }
  }

  close(last: Frame = NOTHING): void {
    const index = this.#stack.indexOf(this.#owner);
    if (index < 0) return;
    this.#stack.splice(index, 1);
    if (this.#release) this.#giveUp(last);
    else if (last.lines.length > 0) this.print(`${last.lines.join("\n")}\n`);
    this.#stack.at(-1)?.unpark();
  }

  [Symbol.dispose](): void {
    this.close();
  }

  #printAbove(lines: string): boolean {
    if (!this.#onScreen) return false;
    this.#display.print(lines);
    this.refresh();
    return true;
  }

  #take(): void {
    if (this.#release || this.#loans > 0 || this.#stack.at(-1) !== this.#owner) return;
    const display = this.#display;
    const stopKeys = this.#listenForKeys();
    const stopResizes = onResize(
      () => {
        display.noteResize();
        this.refresh();
      },
      { output: this.#output },
    );
    const modifiesKeys = stopKeys && this.#options.modifiedKeys;
    let stopWatching: (() => void) | undefined;
    const enter = () => {
      this.#onScreen = true;
      if (this.#options.captureOutput !== false) {
        stopWatching = watchWrites(this.#output, (text) => this.#makeRoom(text));
      }
      if (stopKeys) display.emit(BRACKETED_PASTE_ON);
      if (modifiesKeys) display.emit(MODIFIED_KEYS_ON);
      this.refresh();
    };
    const leave = () => {
      this.#onScreen = false;
      if (modifiesKeys) display.emit(MODIFIED_KEYS_OFF);
      if (stopKeys) display.emit(BRACKETED_PASTE_OFF);
      display.leave(this.#last);
      stopWatching?.();
    };
    const leaveScreen = keepMode({ enter, leave }, isOwnTerminal(this.#output));
    this.#release = () => {
      stopResizes();
      leaveScreen();
      stopKeys?.();
    };
  }

  #makeRoom(text: string): void {
    this.#display.makeRoom(text);
    // A view that logs would otherwise ask for itself for ever.
    if (!this.#drawing) this.refresh();
  }

  #listenForKeys(): (() => void) | undefined {
    const options = this.#options;
    if (!options.onKey) return undefined;
    const input = options.input ?? process.stdin;
    const raw = rawMode(input);
    const reader = new KeyReader(
      input,
      {
        onKey: (key) => options.onKey?.(key),
        onPasteOverflow: () => options.onPasteOverflow?.(),
        onReport: (report) => this.#display.onReport(report),
        // During a flood, the reads that are already waiting come before the next drawing.
        onBatch: (flood) => (flood ? this.#drawLater(setImmediate) : this.#draw()),
        onEnd: (error) => this.#end(error),
      },
      options.pasteLimit,
    );
    if (this.#paused) reader.pause();
    this.#reader = reader;
    return () => {
      this.#reader = undefined;
      reader.close();
      raw.close();
    };
  }

  #giveUp(last: Frame): void {
    const release = this.#release;
    this.#release = undefined;
    this.#last = last;
    release?.();
    this.#last = undefined;
  }

  #drawLater(schedule: (callback: () => void) => unknown): void {
    if (this.#stale) return;
    this.#stale = true;
    schedule(() => this.#stale && this.#draw());
  }

  #draw(): void {
    this.#stale = false;
    if (!this.#onScreen) return;
    this.#drawing = true;
    try {
      this.#display.draw((size) => this.#options.view(size));
    } catch (error) {
      this.#end(error);
    } finally {
      this.#drawing = false;
    }
  }

  #end(error: unknown): void {
    this.close();
    if (this.#options.onEnd) this.#options.onEnd(error);
    else if (error) throw error;
  }
}
