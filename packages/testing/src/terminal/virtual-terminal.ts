import { setImmediate } from "node:timers/promises";
import { checkOptions, type OptionRules } from "@ttykit/common";
import xterm, { type Terminal } from "@xterm/headless";
import { TestingError } from "../errors";
import { modernUnicode } from "./character-width";
import { keystroke } from "./keyboard";
import { captureScreen, type Screen } from "./screen";
import { createInput, createOutput, type VirtualInput, type VirtualOutput } from "./streams";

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

interface WaitOptions {
  /** Milliseconds until the wait rejects with `TIMEOUT`. The default is 10,000. */
  timeout?: number;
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
  /** Ends the input, as when the terminal closes. */
  end(): void;
  /** Resizes the screen, tells the program, and resolves once it has answered. */
  resize(size: TerminalSize): Promise<void>;
  /** The screen, once the program has answered the input so far, short of its timers and I/O. */
  screen(): Promise<Screen>;
  /** The first screen that holds the text or meets the condition. Waits 10 s by default. */
  waitFor(
    wanted: string | RegExp | ((screen: Screen) => boolean),
    options?: WaitOptions,
  ): Promise<Screen>;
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
const WAIT_OPTIONS: OptionRules<WaitOptions> = { timeout: true };

const CURSOR_MODE = 25;
const PASTE_MODE = 2004;
/** A spinner never stops drawing, so settling gives up after this many rounds of new output. */
const SETTLE_ROUNDS = 20;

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
  const emulator = createEmulator(columns || 80, rows || 24);
  const watchers = new Set<() => void>();
  let written = "";
  let ended = false;
  let cursorVisible = true;
  let bracketedPaste = false;

  const input = createInput();
  const env = { TERM: "xterm-256color", ...options.env };
  const output = createOutput({ columns, rows, env }, (text) => {
    written += text;
    // The emulator parses later, but a paste right after this write must already be bracketed.
    const on = text.lastIndexOf(`\x1b[?${PASTE_MODE}h`);
    const off = text.lastIndexOf(`\x1b[?${PASTE_MODE}l`);
    if (on !== off) bracketedPaste = on > off;
    emulator.write(text);
    for (const watcher of watchers) watcher();
  });

  const type = (data: string | Uint8Array) => {
    if (!ended) input.push(Buffer.from(data));
  };
  if (answersQueries) emulator.onData(type);
  for (const final of "hl") {
    emulator.parser.registerCsiHandler({ prefix: "?", final }, (modes) => {
      if (modes.includes(CURSOR_MODE)) cursorVisible = final === "h";
      return false;
    });
  }

  async function screen(): Promise<Screen> {
    for (let round = 0; round < SETTLE_ROUNDS; round++) {
      await setImmediate();
      const length = written.length;
      await new Promise<void>((parsed) => emulator.write("", parsed));
      await setImmediate();
      if (written.length === length) break;
    }
    return captureScreen(emulator.buffer.active, cursorVisible);
  }

  const waitFor: VirtualTerminal["waitFor"] = async (wanted, waitOptions = {}) => {
    checkOptions("waitFor", waitOptions, WAIT_OPTIONS);
    const { timeout = 10_000 } = waitOptions;
    const deadline = performance.now() + timeout;
    for (;;) {
      const length = written.length;
      const current = await screen();
      if (shows(current, wanted)) return current;
      const left = deadline - performance.now();
      if (left <= 0) {
        const what = typeof wanted === "string" ? JSON.stringify(wanted) : String(wanted);
        const message = `The screen did not show ${what} within ${timeout} ms. It shows:`;
        throw new TestingError("TIMEOUT", `${message}\n${current.text}`);
      }
      if (written.length === length) await nextCall(watchers, left);
    }
  };

  return {
    streams: { input, output },
    get raw() {
      return input.isRaw;
    },
    get bracketedPaste() {
      return bracketedPaste;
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
      type(bracketedPaste ? `\x1b[200~${body}\x1b[201~` : body);
    },
    end() {
      if (!ended) input.push(null);
      ended = true;
    },
    async resize(size) {
      checkOptions("resize", size, SIZE);
      await screen();
      emulator.resize(size.columns || 80, size.rows || 24);
      output.columns = size.columns;
      output.rows = size.rows;
      output.emit("resize");
      await screen();
    },
    screen,
    waitFor,
  };
}

function createEmulator(cols: number, rows: number): Terminal {
  const emulator = new xterm.Terminal({
    cols,
    rows,
    scrollback: 10_000,
    // A terminal's driver turns LF into CRLF, also in Node's raw mode.
    convertEol: true,
    allowProposedApi: true,
    logLevel: "off",
  });
  emulator.unicode.register(modernUnicode);
  emulator.unicode.activeVersion = modernUnicode.version;
  return emulator;
}

function shows(screen: Screen, wanted: string | RegExp | ((screen: Screen) => boolean)): boolean {
  if (typeof wanted === "function") return wanted(screen);
  if (wanted instanceof RegExp) return screen.text.search(wanted) >= 0;
  // Rows have lost their trailing spaces, and prompts end in one.
  return screen.text.includes(wanted) || `${screen.text}\n`.includes(`${wanted.trimEnd()}\n`);
}

/** Resolves when the watchers are next called, or after `timeout` milliseconds. */
function nextCall(watchers: Set<() => void>, timeout: number): Promise<void> {
  return new Promise((resolve) => {
    const done = () => {
      clearTimeout(timer);
      watchers.delete(done);
      resolve();
    };
    const timer = setTimeout(done, Math.min(timeout, 2 ** 31 - 1));
    watchers.add(done);
  });
}
