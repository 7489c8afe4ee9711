import { width } from "@ttykit/text";
import { cursorRight, cursorUp, NEWLINE, RESET_STYLE } from "../sequences";

const PIECE =
  /\x1b\[([0-?]*)[ -/]*([@-~])|\x1b\][^\x07\x1b]*(?:\x07|\x1b\\)|\x1b[ -/]*[0-~]|[\0-\x1f]|[^\0-\x1f]+/g;
const STYLE = /\x1b\[[\d;:]*m/g;
const RESETS = /^\x1b\[0*[;m]/;
// A writer that never resets its style must not fill the memory.
const MOST_STYLES = 32;
const TAB = 8;

interface Place {
  /** Counted from the start of the line, however often that has wrapped. */
  readonly column: number;
  /** Whether the line has nothing to show. */
  readonly blank: boolean;
}

const START: Place = { column: 0, blank: true };

/**
 * The line that other code has begun and not ended, such as a progress bar or a row of dots. A
 * frame is drawn under it, and the cursor goes back before the next write, so the writer never
 * notices. The terminal has interpreted the text; only the cursor and the style are followed here.
 */
export class OpenLine {
  #place = START;
  #saved = START;
  #styles: string[] = [];
  /** Whether the cursor has left the line, for a frame. */
  #away = false;

  /** Follows text that is about to be written, and returns the output that must precede it. */
  add(text: string, columns: number): string {
    const back = this.reenter(columns, /^[\r\n]/.test(text));
    for (const style of text.match(STYLE) ?? []) {
      this.#styles = RESETS.test(style) ? [style] : [...this.#styles.slice(-MOST_STYLES), style];
    }
    const start = text.lastIndexOf("\n") + 1;
    if (start > 0) this.#place = START;
    for (const [piece, count, final] of text.slice(start).matchAll(PIECE)) {
      this.#place = this.#after(piece, count, final, columns);
    }
    return back;
  }

  /** The output that takes the cursor to a fresh row, with a plain style. */
  leave(): string {
    if (this.#away) return "";
    this.#away = true;
    return (this.#styles.length > 0 ? RESET_STYLE : "") + (this.#place.blank ? "" : NEWLINE);
  }

  /** The output that undoes `leave`, from the start of the row where that put the cursor. */
  reenter(columns: number, returns = false): string {
    if (!this.#away) return "";
    this.#away = false;
    const { column, blank } = this.#place;
    // More text after a full row belongs on the next one, where the cursor is already.
    const isFull = column > 0 && column % columns === 0 && !returns;
    const up = blank || isFull ? "" : cursorUp(1);
    return up + cursorRight(column % columns) + this.#styles.join("");
  }

  /** Gives the line up, because something else has been put under it. */
  forget(): void {
    this.#place = START;
  }

  #after(piece: string, parameters = "", final = "", columns: number): Place {
    const { column, blank } = this.#place;
    const row = column - (column === 0 ? 0 : ((column - 1) % columns) + 1);
    const to = (cell: number) => ({ column: Math.max(row, cell), blank });
    const [count = 1, second = 1] = parameters.split(";").map((digits) => Number(digits) || 1);
    if (piece === "\x1b7" || piece === "\x1b[s") this.#saved = this.#place;
    if (piece === "\x1b8" || piece === "\x1b[u") return this.#saved;
    if (piece === "\r") return to(row);
    if (piece === "\b") return to(column - 1);
    if (piece === "\t") return to(column + TAB - (column % TAB));
    if (piece === "\x1bc") return START;
    if (final === "C") return to(column + count);
    if (final === "D") return to(column - count);
    if (final === "G") return to(row + count - 1);
    if (final === "H" || final === "f") return { column: second - 1, blank };
    if (final === "K" || final === "J") {
      const clears = count === 2 || (column === row && Number(parameters) === 0);
      return clears ? { column: column - row, blank: true } : this.#place;
    }
    return piece < " " ? this.#place : { column: column + width(piece), blank: false };
  }
}
