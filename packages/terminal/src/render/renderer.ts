import {
  BEGIN_UPDATE,
  CLEAR_SCREEN,
  CSI,
  cursorDown,
  cursorStyle,
  cursorUp,
  END_UPDATE,
  ERASE_RIGHT,
  HIDE_CURSOR,
  NEWLINE,
  PROMPT_END,
  PROMPT_START,
  RESET_STYLE,
  SHOW_CURSOR,
} from "../sequences";
import type { Size } from "../streams";
import { paintDifference } from "./diff";
import { type CursorShape, type Frame, type Layout, layOut, type Row } from "./layout";
import { Painter } from "./painter";
import { type Reflow, rewrap, rowsAboveCursor } from "./reflow";

/** By the number that selects each. */
const SHAPES: readonly (CursorShape | undefined)[] = [
  undefined,
  "blinking-block",
  "block",
  "blinking-underline",
  "underline",
  "blinking-bar",
  "bar",
];

/**
 * Turns frames into the output that brings a terminal from one to the next. It remembers the rows
 * that it drew, since a terminal cannot be asked for them, and works relative to the cursor, since
 * it does not know where on the screen the frame is. It does no I/O.
 */
export class Renderer {
  readonly #painter = new Painter();
  #rows: readonly Row[] = [];
  /**
   * Rows of an old drawing that a resize pushed off the top of the screen, as tmux does. They cannot
   * be erased there, but a later resize may bring them back.
   */
  #buried: readonly Row[] = [];
  /** The first row shown of a frame that is taller than the screen. */
  #top = 0;
  #cursorHidden = false;
  #cursorStyle = 0;
  #atRowStart = false;
  /** Several rows have been erased, and would flicker if the terminal showed that. */
  #repainting = false;

  /** The output since the last call. */
  take(): string {
    const output = this.#painter.take();
    const repainted = this.#repainting && this.#rows.length > 0;
    this.#repainting = false;
    return repainted ? BEGIN_UPDATE + output + END_UPDATE : output;
  }

  emit(sequence: string): void {
    this.#painter.emit(sequence);
  }

  draw(frame: Frame, size: Size): void {
    const whole = layOut(frame, size.columns);
    const { rows, cursor } = this.#scroll(whole, size.rows);
    if (!cursor) this.#hideCursor(true);
    else this.#shapeCursor(frame.cursor?.shape);
    if (this.#rows.length === 0 && rows === whole.rows) this.#markPrompt(frame, size.columns);
    this.#paint(rows, size.columns);
    if (cursor) this.#painter.moveTo(cursor.row, cursor.column);
    else if (rows.length > 0) this.#painter.moveTo(rows.length - 1, 0);
    if (cursor) this.#hideCursor(false);
  }

  /** Draws a last frame, however tall, and leaves it there. */
  finish(frame: Frame, size: Size): void {
    if (this.#rows.length === 0) this.#markPrompt(frame, size.columns);
    this.#paint(layOut({ lines: frame.lines }, size.columns).rows, size.columns);
    this.leave();
  }

  /** Leaves the frame on screen, with the cursor visible under it. Other output may follow. */
  leave(): void {
    const last = this.#rows.length - 1;
    if (last >= 0) {
      if (this.#painter.row !== last) this.#painter.moveTo(last, 0);
      this.#painter.newline();
    }
    this.#hideCursor(false);
    this.#shapeCursor(undefined);
    this.#forget();
    this.#atRowStart = false;
  }

  erase(): void {
    this.#repainting ||= this.#rows.length > 1;
    this.#paint([], this.#painter.columns);
    this.#forget();
  }

  /** Writes whole lines in place of the frame. */
  print(lines: string, size: Size): void {
    this.erase();
    this.#startRow(size.columns);
    this.emit(lines.replace(/\r?\n/g, NEWLINE));
    // Frames are painted from a plain pen, whatever colour the lines left on.
    if (lines.includes(CSI)) this.emit(RESET_STYLE);
  }

  clearScreen(): void {
    this.emit(CLEAR_SCREEN);
    this.#forget();
    this.#atRowStart = true;
  }

  /** Whether only the terminal can say where the frame begins, at this new width. */
  mayHaveMoved(columns: number): boolean {
    const guesses: Reflow[] = ["all", "all-but-cursor"];
    const unmoved = this.#painter.row + this.#buried.length;
    return (
      this.#buried.length > 0 ||
      guesses.some((guess) => this.#rowsAbove(columns, guess) !== unmoved)
    );
  }

  /**
   * Erases the frame from a terminal that has been resized since it was drawn. `screenRow` is where
   * the terminal says that the cursor is now.
   */
  eraseResized(columns: number, reflow: Reflow, screenRow = Number.POSITIVE_INFINITY): void {
    if (this.#rows.length === 0) return;
    const above = this.#rowsAbove(columns, reflow);
    const outOfReach = reflow === "all" ? Math.max(above - screenRow, 0) : 0;
    const buried = rewrap([...this.#buried, ...this.#rows], columns).slice(0, outOfReach);
    this.emit(`\r${above < 0 ? cursorDown(-above) : cursorUp(above)}`);
    this.#forget();
    this.#painter.eraseBelow();
    this.#buried = endLine(buried);
  }

  #rowsAbove(columns: number, reflow: Reflow): number {
    const { row, column } = this.#painter;
    const cursor = { row: row + this.#buried.length, column };
    return rowsAboveCursor([...this.#buried, ...this.#rows], cursor, columns, reflow);
  }

  #paint(rows: readonly Row[], columns: number): void {
    if (rows.length > 0) this.#startRow(columns);
    this.#painter.columns = columns;
    paintDifference(this.#painter, this.#rows, rows);
    this.#rows = rows;
  }

  /** Paints a new frame as far as its prompt's end, since some terminals mark cells as they come. */
  #markPrompt({ lines, prompt }: Frame, columns: number): void {
    if (!prompt) return;
    const mark = (line: number, offset: number, sequence: string) => {
      const before = [...lines.slice(0, line), lines[line]?.slice(0, offset) ?? ""];
      const { rows, cursor } = layOut({ lines: before, cursor: { line, offset } }, columns);
      this.#paint(rows, columns);
      if (cursor) this.#painter.moveTo(cursor.row, cursor.column);
      this.emit(sequence);
    };
    mark(prompt.start, 0, PROMPT_START);
    mark(prompt.line, prompt.offset, PROMPT_END);
  }

  /**
   * Goes to a fresh row if text was left on this one, without asking the terminal. A row's worth of
   * spaces wraps from any column but the first, where it just fills the row.
   */
  #startRow(columns: number): void {
    if (!this.#atRowStart) this.emit(`${" ".repeat(columns)}\r${ERASE_RIGHT}`);
    this.#atRowStart = true;
  }

  /** The rows that fit the screen: the cursor's, and up to half a screen of those under it. */
  #scroll({ rows, cursor }: Layout, height: number): Layout {
    const row = cursor?.row ?? 0;
    const lowest = cursor ? row + ((height - 1) >> 1) : 0;
    const top = Math.min(
      Math.max(this.#top, lowest - height + 1),
      row,
      Math.max(rows.length - height, 0),
    );
    this.#top = top;
    if (rows.length <= height) return { rows, cursor };

    const visible = endLine(rows.slice(top, top + height));
    return { rows: visible, cursor: cursor && { row: row - top, column: cursor.column } };
  }

  #hideCursor(hidden: boolean): void {
    if (hidden !== this.#cursorHidden) this.emit(hidden ? HIDE_CURSOR : SHOW_CURSOR);
    this.#cursorHidden = hidden;
  }

  #shapeCursor(shape: CursorShape | undefined): void {
    const style = Math.max(SHAPES.indexOf(shape), 0);
    if (style !== this.#cursorStyle) this.emit(cursorStyle(style));
    this.#cursorStyle = style;
  }

  #forget(): void {
    this.#rows = [];
    this.#buried = [];
    this.#painter.setOrigin();
  }
}

/** Rows that were cut off in the middle of a line, with the last one made to end it. */
function endLine(rows: Row[]): Row[] {
  const last = rows.at(-1);
  return last ? rows.with(-1, { ...last, wraps: false }) : rows;
}
