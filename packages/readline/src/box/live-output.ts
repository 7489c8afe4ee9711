import { type Output, onExit } from "@ttykit/terminal";
import { nextBoundary, width } from "@ttykit/text";
import { styledLines } from "../display";
import type { PrintStream } from "../print-stream";
import type { BoxHost } from "../read/box";

// Tokens that come faster than a screen refreshes are drawn together.
const FRAME_MS = 16;
const SEQUENCE = /\x1b\[[\d;:]*m|\x1b\]8;[^\x07\x1b]*(?:\x07|\x1b\\)/y;
const COLOR = /\x1b\[[\d;:]*m/g;
/** What the next token may complete: an escape sequence, a CRLF or a surrogate pair. */
const UNFINISHED = /(?:\x1b(?:\[[ -?]{0,64}|\][^\x07\x1b\n]{0,2048}\x1b?)?|\r|[\ud800-\udbff])$/;
const MOST_COLORS = 32;
const PLAIN_PEN = "\x1b[0m\x1b]8;;\x07";
const ERASE_ROW = "\r\x1b[K";

/**
 * Shows what is written to the editor's stream as it comes. The unfinished row is the top line of
 * the frame, so a token costs only its own bytes. A row is printed for good once it is full.
 */
export class LiveOutput {
  readonly #host: BoxHost;
  readonly #printer: PrintStream;
  #unread = "";
  /** The unfinished row, after the colours that were on when it began. */
  #row = "";
  #timer: NodeJS.Timeout | undefined;
  #due = false;
  #withdraw: (() => void) | undefined;
  #lastShown = Number.NEGATIVE_INFINITY;

  constructor(host: BoxHost, printer: PrintStream) {
    this.#host = host;
    this.#printer = printer;
    const { shown, waiting } = printer.divert(this);
    this.#unread = (takeBack(shown, host.output) ? shown : "") + waiting;
    this.#due = true;
  }

  write(text: string): void {
    this.#unread += text;
    // A whole line keeps its place before whatever the program logs next. A terminal that is
    // not raw has been lent.
    if (text.includes("\n") && this.#host.input.isRaw) {
      this.#advance();
      return;
    }
    if (this.#timer || this.#due) return;
    const wait = this.#lastShown + FRAME_MS - performance.now();
    if (wait <= 0) this.#askForFrame();
    else this.#timer = setTimeout(() => this.#askForFrame(), wait);
  }

  /** Prints all that has been written, and ends its line. */
  flush(): void {
    this.#advance();
    const rest = this.#row;
    this.#row = "";
    if (width(rest) > 0) this.#host.terminal.print(rest);
  }

  /**
   * The unfinished row. Only a frame that is asked for shows that the edit has the screen, so output
   * moves on from here, and waits while an external editor has it.
   */
  lines(): string[] {
    // Added after the hold's own cleanup, and so run before it.
    this.#withdraw ??= onExit(() => this.#unread !== "" && this.flush());
    if (this.#due) queueMicrotask(() => this.#due && this.#advance());
    return this.#row !== "" && width(this.#row) > 0 ? [this.#row + PLAIN_PEN] : [];
  }

  close(): void {
    this.#withdraw?.();
    this.flush();
    this.#printer.divert(undefined);
  }

  #askForFrame(): void {
    this.#timer = undefined;
    this.#due = true;
    this.#host.terminal.refresh();
  }

  #advance(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#due = false;
    if (this.#unread === "") return;
    const { terminal } = this.#host;
    const held = UNFINISHED.exec(this.#unread.slice(-2100))?.[0] ?? "";
    const text = this.#row + this.#unread.slice(0, this.#unread.length - held.length);
    this.#unread = held;
    this.#lastShown = performance.now();

    const rows: string[] = [];
    let colors = "";
    for (const line of text.split(/\r?\n/)) {
      // A carriage return starts its row again, as a progress line expects.
      const [shown = ""] = styledLines(line.slice(line.lastIndexOf("\r") + 1));
      for (const row of breakAtWords(shown, terminal.size.columns)) {
        rows.push(colors + row);
        colors = colorsAfter(colors + row);
      }
    }
    this.#row = rows.pop() ?? "";
    if (rows.length > 0) terminal.print(`${rows.join("\n")}\n`);
    terminal.refresh();
  }
}

/** Erases a row that was begun before the read, so that the frame can go on with it. */
function takeBack(shown: string, output: Output): boolean {
  if (shown === "" || width(shown) >= (output.columns ?? 0)) return false;
  output.write(ERASE_ROW);
  return true;
}

/** Rows that fit the width. The space at a break is dropped, and any others are kept. */
function breakAtWords(line: string, columns: number): string[] {
  const rows: string[] = [];
  let start = 0;
  let used = 0;
  let gap = { offset: 0, column: 0 };
  for (let at = 0; at < line.length; ) {
    SEQUENCE.lastIndex = at;
    if (line[at] === "\x1b" && SEQUENCE.test(line)) {
      at = SEQUENCE.lastIndex;
      continue;
    }
    const end = nextBoundary(line, at);
    const character = line.slice(at, end);
    const cells = character.length === 1 && character < "\x7f" ? 1 : width(character);
    if (character === " " && used > 0) gap = { offset: end, column: used + 1 };
    used += cells;
    while (used > columns && at > start) {
      const atGap = gap.offset > start;
      rows.push(line.slice(start, atGap ? gap.offset - 1 : at));
      start = atGap ? gap.offset : at;
      used = atGap ? used - gap.column : cells;
    }
    at = end;
  }
  return [...rows, line.slice(start)];
}

/** The sequences that put back the colours in force at the end of a row. */
function colorsAfter(row: string): string {
  const inForce = new Set<string>();
  for (const [sequence] of row.matchAll(COLOR)) {
    inForce.delete(sequence);
    if (sequence === "\x1b[0m" || sequence === "\x1b[m") inForce.clear();
    else inForce.add(sequence);
  }
  return [...inForce].slice(-MOST_COLORS).join("");
}
