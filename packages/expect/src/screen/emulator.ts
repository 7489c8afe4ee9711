import { loadPackage } from "@ttykit/common";
import type * as Xterm from "@xterm/headless";
import type { Size } from "../options";
import { createUnicodeProvider } from "./unicode";

/** What a terminal would be showing at one moment. */
export interface Screen {
  /** The text of each row, without trailing spaces, and without the empty rows at the bottom. */
  readonly rows: string[];
  /** The rows, with a newline between each. */
  readonly text: string;
  /** The rows that have scrolled off the top, oldest first. */
  readonly scrollback: string[];
  /** Where the cursor is, and whether it shows. */
  readonly cursor: {
    /** Counted from 0 at the top. */
    readonly row: number;
    /** In cells, counted from 0. */
    readonly column: number;
    /** `false` while the program has hidden it. */
    readonly visible: boolean;
  };
}

interface EmulatorEvents {
  /** The terminal's answer to a query. */
  reply(text: string): void;
  /** Whether so much is waiting to be drawn that reading should stop. */
  busy(busy: boolean): void;
}

const SCROLLBACK = 1000;
// xterm draws in the background, and throws output away once 50 MB of it is waiting.
const BACKLOG = 2 ** 18;
const SHOW_CURSOR = 25;

/**
 * The terminal that a session with `screen` draws on. It is the only code that knows xterm, which
 * draws in the background: read a `snapshot` inside `whenDrawn`.
 */
export class Emulator {
  readonly #terminal: Xterm.Terminal;
  readonly #events: EmulatorEvents;
  #backlog = 0;
  #resizes = 0;
  #cursorVisible = true;

  constructor({ columns, rows }: Size, events: EmulatorEvents) {
    const { Terminal } = loadPackage<typeof Xterm>("@xterm/headless");
    const terminal = new Terminal({
      cols: columns,
      rows,
      scrollback: SCROLLBACK,
      allowProposedApi: true,
      logLevel: "off",
    });
    const provider = createUnicodeProvider();
    terminal.unicode.register(provider);
    terminal.unicode.activeVersion = provider.version;
    terminal.onData(events.reply);
    this.#terminal = terminal;
    this.#events = events;
    this.#followCursor();
  }

  write(text: string): void {
    this.#backlog += text.length;
    if (this.#backlog > BACKLOG) this.#events.busy(true);
    this.#terminal.write(text, () => {
      this.#backlog -= text.length;
      if (this.#backlog <= BACKLOG / 2) this.#events.busy(false);
    });
  }

  /** Takes effect after the output that came before it. */
  resize({ columns, rows }: Size): void {
    this.#resizes++;
    this.#terminal.write("", () => {
      this.#resizes--;
      this.#terminal.resize(columns, rows);
    });
  }

  /** Calls back when all that has been written so far is on the screen. */
  whenDrawn(callback: () => void): void {
    if (this.#backlog === 0 && this.#resizes === 0) callback();
    else this.#terminal.write("", callback);
  }

  snapshot(): Screen {
    const { buffer, cols, rows: height } = this.#terminal;
    const { baseY, cursorX, cursorY } = buffer.active;
    const lines = Array.from({ length: baseY + height }, (_, row) =>
      (buffer.active.getLine(row)?.translateToString(true, 0, cols) ?? "").trimEnd(),
    );
    const rows = lines.slice(baseY);
    while (rows.at(-1) === "") rows.pop();
    // After the last column the terminal holds the cursor in place until the next character.
    const column = Math.min(cursorX, cols - 1);
    const cursor = { row: cursorY, column, visible: this.#cursorVisible };
    return { rows, text: rows.join("\n"), scrollback: lines.slice(0, baseY), cursor };
  }

  /** xterm does not say whether the cursor is hidden. Returning false leaves its own handling on. */
  #followCursor(): void {
    const { parser } = this.#terminal;
    const set = (visible: boolean) => {
      this.#cursorVisible = visible;
      return false;
    };
    for (const final of ["h", "l"]) {
      parser.registerCsiHandler(
        { prefix: "?", final },
        (modes) => modes.includes(SHOW_CURSOR) && set(final === "h"),
      );
    }
    parser.registerCsiHandler({ intermediates: "!", final: "p" }, () => set(true));
    parser.registerEscHandler({ final: "c" }, () => set(true));
  }
}
