import { afterTurn, checkOptions, type OptionRules } from "@ttykit/common";
import {
  type ClickOptions,
  Emulator,
  type MouseTarget,
  type Screen,
  type WheelDirection,
  type WheelOptions,
} from "@ttykit/screen";
import xterm from "@xterm/headless";
import { modernUnicode } from "./character-width";
import { keystroke } from "./keyboard";
import { createInput, createOutput, type VirtualInput, type VirtualOutput } from "./streams";
import { type Condition, type StableOptions, type WaitOptions, Watcher } from "./watcher";

/** The options of `createTerminal`. */
export interface VirtualTerminalOptions {
  /**
   * The width, in cells. The default is 80. With 0 the streams report 0, as some real terminals do,
   * and the screen has 80.
   */
  columns?: number;
  /**
   * The height, in cells. The default is 24. With 0 the streams report 0, and the screen has 24.
   */
  rows?: number;
  /** Added to `{ TERM: "xterm-256color" }`. The process's own environment plays no part. */
  env?: Record<string, string | undefined>;
  /** Whether it replies to queries, such as for the cursor's position. The default is `true`. */
  answersQueries?: boolean;
}

interface TerminalSize {
  /** The width, in cells. */
  columns: number;
  /** The height, in cells. */
  rows: number;
}

/**
 * A terminal in memory, seen from the person's side. The program under test gets `streams`, and the
 * test types keys and looks at the screen. So a test asserts on what a person would see, whichever
 * escape sequences drew it. No driver is behind it: nothing is echoed, and Ctrl-C is only a byte.
 */
export interface VirtualTerminal {
  /** Spread these into the options of any ttykit layer. */
  readonly streams: {
    /** Where the program reads what is typed. */
    input: VirtualInput;
    /** Where the program writes to the screen. */
    output: VirtualOutput;
  };
  /** Whether the program has the input in raw mode. */
  readonly raw: boolean;
  /** Whether the program has asked for bracketed paste. */
  readonly bracketedPaste: boolean;
  /** All output so far, escape sequences included. */
  readonly written: string;
  /** Sends text or bytes as one read. */
  type(data: string | Uint8Array): void;
  /** Sends named keys, one read each: `a`, `enter`, `ctrl+a`, `alt+left`. */
  press(...keys: string[]): void;
  /** Pastes as a terminal does: newlines as CR, bracketed if the program has asked for that. */
  paste(text: string): void;
  /** Clicks on a cell, or on some text. It throws if the program has not turned the mouse on. */
  click(target: MouseTarget, options?: ClickOptions): void;
  /** Turns the mouse's wheel. A full-screen program with the mouse off gets arrow keys. */
  wheel(direction: WheelDirection, options?: WheelOptions): void;
  /** Ends the input, as when the terminal closes. */
  end(): void;
  /** Resizes the screen, tells the program, and resolves once it has answered. */
  resize(size: TerminalSize): Promise<void>;
  /** The screen, once the program has answered the input so far, short of its timers and I/O. */
  screen(): Promise<Screen>;
  /** The first screen that holds the text or meets the condition. Waits 10 s by default. */
  waitFor(wanted: Condition, options?: WaitOptions): Promise<Screen>;
  /** The screen, once it has looked the same for a while: 100 ms by default. */
  waitForStableScreen(options?: StableOptions): Promise<Screen>;
}

// A size may come whole from termios's `getWindowSize`, whose pixels mean nothing here.
type Pixels = Record<"pixelWidth" | "pixelHeight", number>;
const SIZE: OptionRules<TerminalSize & Pixels> = {
  columns: true,
  rows: true,
  pixelWidth: true,
  pixelHeight: true,
};
const OPTIONS: OptionRules<VirtualTerminalOptions> = { ...SIZE, env: true, answersQueries: true };

const SCROLLBACK = 10_000;

/**
 * A terminal in memory: an xterm.js screen behind a pair of streams that look like a TTY's.
 *
 * @example
 * ```ts
 * import { createTerminal } from "@ttykit/testing";
 *
 * const terminal = createTerminal({ columns: 40, rows: 10 });
 * terminal.streams.output.write("Name? ");
 * const screen = await terminal.waitFor("Name?");
 * console.log(screen.cursor.column); // 6
 * ```
 */
export function createTerminal(options: VirtualTerminalOptions = {}): VirtualTerminal {
  checkOptions("createTerminal", options, OPTIONS);
  const { columns = 80, rows = 24, answersQueries = true } = options;
  const input = createInput();
  let written = "";
  let ended = false;
  const type = (data: string | Uint8Array) => {
    if (!ended) input.push(Buffer.from(data));
  };
  const emulator = new Emulator({
    Terminal: xterm.Terminal,
    columns: columns || 80,
    rows: rows || 24,
    scrollback: SCROLLBACK,
    unicode: modernUnicode,
    // A terminal's driver turns LF into CRLF, also in Node's raw mode.
    convertEol: true,
    // No terminal answers within the write that asks.
    reply: (text) => void (answersQueries && afterTurn(() => type(text))),
  });
  const watcher = new Watcher(emulator);
  const env = { TERM: "xterm-256color", ...options.env };
  const output = createOutput({ columns, rows, env }, (text) => {
    written += text;
    emulator.write(text);
    watcher.changed();
  });

  return {
    streams: { input, output },
    get raw() {
      return input.isRaw;
    },
    get bracketedPaste() {
      return emulator.bracketedPaste;
    },
    get written() {
      return written;
    },
    type,
    press(...keys) {
      for (const bytes of keys.map(keystroke)) type(bytes);
    },
    paste(text) {
      const body = text.replace(/\r?\n/g, "\r");
      type(emulator.bracketedPaste ? `\x1b[200~${body}\x1b[201~` : body);
    },
    click(target, clickOptions = {}) {
      for (const report of emulator.click(target, clickOptions)) type(report);
    },
    wheel(direction, wheelOptions = {}) {
      for (const report of emulator.wheel(direction, wheelOptions)) type(report);
    },
    end() {
      if (!ended) input.push(null);
      ended = true;
    },
    async resize(size) {
      checkOptions("resize", size, SIZE);
      await watcher.settle();
      emulator.resize(size.columns || 80, size.rows || 24);
      watcher.changed();
      output.columns = size.columns;
      output.rows = size.rows;
      output.emit("resize");
      await watcher.settle();
    },
    async screen() {
      await watcher.settle();
      return emulator.screen();
    },
    waitFor: (wanted, waitOptions = {}) => watcher.waitFor(wanted, waitOptions),
    waitForStableScreen: (waitOptions = {}) => watcher.waitForStable(waitOptions),
  };
}
