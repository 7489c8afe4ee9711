import type { IUnicodeVersionProvider, Terminal } from "@xterm/headless";
import { boundCounts } from "./counts";
import { findAll } from "./find";
import { type Grid, readGrid, readScrollback } from "./grid";
import {
  type ClickOptions,
  click,
  MOUSE_ENCODINGS,
  type MouseContext,
  type MouseTarget,
  type WheelDirection,
  type WheelOptions,
  wheel,
} from "./mouse";
import { answerQueries } from "./queries";
import { createScreen, type Screen } from "./screen";
import { toSnapshot } from "./snapshot";

interface EmulatorOptions {
  /** xterm's class. Each package loads it in its own way. */
  readonly Terminal: typeof Terminal;
  readonly columns: number;
  readonly rows: number;
  readonly scrollback: number;
  /** How wide characters are. Each package has its own rules. */
  readonly unicode: IUnicodeVersionProvider;
  /** Whether LF also returns the carriage, for a terminal with no driver to see to that. */
  readonly convertEol?: boolean;
  readonly ignoreCase?: boolean;
  /** Gets the answer to a query, once the output that asked is drawn. */
  reply(text: string): void;
}

const SHOW_CURSOR = 25;
const BEL = "\x07";

/**
 * An xterm.js terminal that draws within `write`. So it needs no timer, and what it says of the
 * screen and of the modes always takes in all of the output so far.
 */
export class Emulator {
  readonly #terminal: Terminal;
  readonly #options: EmulatorOptions;
  readonly #replies: string[] = [];
  #drawing = "";
  #grid: Grid | undefined;
  #title = "";
  #cursorVisible = true;
  #mouseEncoding: number | undefined;

  constructor(options: EmulatorOptions) {
    const terminal = new options.Terminal({
      cols: options.columns,
      rows: options.rows,
      scrollback: options.scrollback,
      convertEol: options.convertEol ?? false,
      windowOptions: {
        getWinSizeChars: true,
        getWinSizePixels: true,
        getCellSizePixels: true,
        pushTitle: true,
        popTitle: true,
      },
      allowProposedApi: true,
      logLevel: "off",
    });
    this.#terminal = terminal;
    this.#options = options;
    terminal.unicode.register(options.unicode);
    terminal.unicode.activeVersion = options.unicode.version;
    const reply = (text: string) => void (text !== "" && this.#replies.push(text));
    terminal.onData(reply);
    terminal.onTitleChange((title) => {
      this.#title = title;
    });
    answerQueries(terminal, reply, () => (this.#drawing === BEL ? BEL : "\x1b\\"));
    boundCounts(terminal);
    this.#followModes();
  }

  get bracketedPaste(): boolean {
    return this.#terminal.modes.bracketedPasteMode;
  }

  write(text: string): void {
    this.#grid = undefined;
    // An answer ends as its query did, and xterm does not say how that was.
    for (const piece of text.includes(BEL) ? text.split(/(?<=^|\?)(\x07)/) : [text]) {
      this.#drawing = piece;
      // xterm draws on a timer, except right after a key, whose echo it hurries.
      this.#terminal.input("", true);
      this.#terminal.write(piece);
    }
    for (const reply of this.#replies.splice(0)) this.#options.reply(reply);
  }

  resize(columns: number, rows: number): void {
    this.#grid = undefined;
    this.#terminal.resize(columns, rows);
  }

  screen(): Screen {
    const { ignoreCase = false } = this.#options;
    return createScreen(this.#readGrid(), readScrollback(this.#terminal), ignoreCase);
  }

  /** The screen, if it holds the text or passes the test. */
  screenIf(wanted: string | RegExp | ((screen: Screen) => boolean)): Screen | undefined {
    if (typeof wanted !== "function") {
      const found = findAll(this.#readGrid(), wanted, this.#options.ignoreCase ?? false);
      return found.length > 0 ? this.screen() : undefined;
    }
    const screen = this.screen();
    return wanted(screen) ? screen : undefined;
  }

  /** Equal for two screens that look the same. */
  appearance(): string {
    return toSnapshot(this.#readGrid());
  }

  click(target: MouseTarget, options: ClickOptions): Buffer[] {
    return click(this.#mouseContext(), target, options);
  }

  wheel(direction: WheelDirection, options: WheelOptions): Buffer[] {
    return wheel(this.#mouseContext(), direction, options);
  }

  #readGrid(): Grid {
    this.#grid ??= readGrid(this.#terminal, this.#cursorVisible, this.#title);
    return this.#grid;
  }

  #mouseContext(): MouseContext {
    const { ignoreCase = false } = this.#options;
    const encoding = this.#mouseEncoding;
    return { terminal: this.#terminal, grid: this.#readGrid(), encoding, ignoreCase };
  }

  /** Follows the modes that xterm does not report. Returning false leaves its own handling on. */
  #followModes(): void {
    const { parser } = this.#terminal;
    for (const final of "hl") {
      parser.registerCsiHandler({ prefix: "?", final }, (modes) => {
        for (const mode of modes) this.#setMode(Number(mode), final === "h");
        return false;
      });
    }
    parser.registerCsiHandler({ intermediates: "!", final: "p" }, () => {
      this.#cursorVisible = true;
      return false;
    });
    parser.registerEscHandler({ final: "c" }, () => {
      this.#cursorVisible = true;
      this.#mouseEncoding = undefined;
      return false;
    });
  }

  #setMode(mode: number, on: boolean): void {
    if (mode === SHOW_CURSOR) this.#cursorVisible = on;
    else if (on && MOUSE_ENCODINGS.includes(mode)) this.#mouseEncoding = mode;
    else if (mode === this.#mouseEncoding) this.#mouseEncoding = undefined;
  }
}
