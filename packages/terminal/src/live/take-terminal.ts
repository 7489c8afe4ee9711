import { Display } from "./display";
import { KeyReader } from "./input/key-reader";
import type { Key } from "./keys/key";
import { keepMode, rawMode, suspend } from "./modes";
import type { Frame } from "./render/layout";
import { BELL, BRACKETED_PASTE_OFF, BRACKETED_PASTE_ON } from "./sequences";
import {
  isOwnTerminal,
  type Output,
  onResize,
  type Size,
  type Streams,
  screenOf,
  terminalSize,
} from "./streams";

export interface HoldOptions extends Streams {
  /** Asked for once after each batch of keys, and after a resize, a print, `fg` or `refresh`. */
  view(size: Size): Frame;
  /** Without it the input is left alone: no raw mode, and Ctrl-C is a real SIGINT. */
  onKey?(key: Key): void;
  /** The input ended, or a callback threw this error. The hold is closed by then. */
  onEnd?(error?: unknown): void;
  /** The longest bracketed paste, in bytes. Default 64 MB. */
  pasteLimit?: number;
  /** A longer paste has been read to its end and thrown away. */
  onPasteOverflow?(): void;
}

export interface Hold extends Disposable {
  readonly size: Size;
  /** Draws again in a microtask, for state that changed outside `onKey`. */
  refresh(): void;
  /** Inside `onKey`: removes and returns the printable characters that are already waiting. */
  takeText(): string;
  /** Makes keys wait, in order, until `resume`. A Ctrl-C still arrives, and discards them. */
  pause(): void;
  resume(): void;
  /** Writes a line above the frame. */
  print(text: string): void;
  bell(): void;
  clearScreen(): void;
  /** Stops the process as Ctrl-Z does, if this is its own terminal, until it is continued. */
  suspend(): void;
  /** Erases the frame and restores the terminal while `use` runs, as for another program. */
  lend<T>(use: () => T | Promise<T>): Promise<T>;
  /** Restores the terminal, with `last` in place of the frame. Unread keys stay in the input. */
  close(last?: Frame): void;
}

const NOTHING: Frame = { lines: [] };

/** The open holds on each screen. The newest has it, and the others wait. */
const holds = new WeakMap<object, TerminalHold[]>();

/** Owns a terminal until closed: keys in, frames out, and restored on every way out. */
export function takeTerminal(options: HoldOptions): Hold {
  return new TerminalHold(options);
}

/** Writes a line. If a frame is live on that terminal, the line goes above it. */
export function print(text: string, { output = process.stdout }: { output?: Output } = {}): void {
  const lines = text.endsWith("\n") ? text : `${text}\n`;
  if (!holds.get(screenOf(output))?.at(-1)?.printAbove(lines)) output.write(lines);
}

class TerminalHold implements Hold {
  readonly #options: HoldOptions;
  readonly #output: Output;
  readonly #display: Display;
  readonly #stack: TerminalHold[];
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

  constructor(options: HoldOptions) {
    this.#options = options;
    this.#output = options.output ?? process.stdout;
    this.#display = new Display(this.#output, options.onKey && (() => this.refresh()));
    const screen = screenOf(this.#output);
    this.#stack = holds.get(screen) ?? [];
    holds.set(screen, this.#stack);
    const older = this.#stack.at(-1);
    if (older) older.#giveUp(NOTHING);
    this.#stack.push(this);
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

  /** Returns false if the terminal is not ours just now. */
  printAbove(lines: string): boolean {
    if (!this.#onScreen) return false;
    this.#display.print(lines);
    this.refresh();
    return true;
  }

  bell(): void {
    this.#display.emit(BELL);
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
    const index = this.#stack.indexOf(this);
    if (index < 0) return;
    this.#stack.splice(index, 1);
    if (this.#release) this.#giveUp(last);
    else if (last.lines.length > 0) this.print(`${last.lines.join("\n")}\n`);
    const older = this.#stack.at(-1);
    if (older) older.#take();
  }

  [Symbol.dispose](): void {
    this.close();
  }

  #take(): void {
    if (this.#release || this.#loans > 0 || this.#stack.at(-1) !== this) return;
    const display = this.#display;
    const stopKeys = this.#listenForKeys();
    const stopResizes = onResize(
      () => {
        display.noteResize();
        this.refresh();
      },
      { output: this.#output },
    );
    const enter = () => {
      this.#onScreen = true;
      if (stopKeys) display.emit(BRACKETED_PASTE_ON);
      this.refresh();
    };
    const leave = () => {
      this.#onScreen = false;
      if (stopKeys) display.emit(BRACKETED_PASTE_OFF);
      display.leave(this.#last);
    };
    const leaveScreen = keepMode({ enter, leave }, isOwnTerminal(this.#output));
    this.#release = () => {
      stopResizes();
      leaveScreen();
      stopKeys?.();
    };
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
    try {
      this.#display.draw((size) => this.#options.view(size));
    } catch (error) {
      this.#end(error);
    }
  }

  #end(error: unknown): void {
    this.close();
    if (this.#options.onEnd) this.#options.onEnd(error);
    else if (error) throw error;
  }
}
