import {
  cursorDown,
  cursorLeft,
  cursorRight,
  cursorUp,
  ERASE_BELOW,
  ERASE_RIGHT,
  NEWLINE,
} from "../sequences";
import type { Piece } from "./layout";
import { changePen, PLAIN } from "./pen";

/** Collects output, and knows where it leaves the cursor, counted from the frame's first cell. */
export class Painter {
  row = 0;
  /** Equal to `columns` after the last cell: the cursor is held there until more text arrives. */
  column = 0;
  columns = 0;
  #output = "";

  emit(sequence: string): void {
    this.#output += sequence;
  }

  moveTo(row: number, column: number): void {
    if (row !== this.row || this.column >= this.columns || (column === 0 && this.column > 0)) {
      const vertical = row < this.row ? cursorUp(this.row - row) : cursorDown(row - this.row);
      this.emit(`\r${vertical}${cursorRight(column)}`);
    } else if (column > this.column) {
      this.emit(cursorRight(column - this.column));
    } else {
      const distance = this.column - column;
      this.emit(distance <= 3 ? "\b".repeat(distance) : cursorLeft(distance));
    }
    this.row = row;
    this.column = column;
  }

  /** Writes pieces that fit the row, or that start the next one after a full row. */
  paint(pieces: readonly Piece[]): void {
    let pen = PLAIN;
    for (const piece of pieces) {
      if (this.column >= this.columns) {
        // A row that scrolls into view takes the pen's background, so the pen is plain until then.
        if (piece.pen.style !== "") {
          this.emit(`${changePen(pen, PLAIN)} \r`);
          pen = PLAIN;
        }
        this.row++;
        this.column = 0;
      }
      this.emit(changePen(pen, piece.pen) + piece.text);
      pen = piece.pen;
      this.column += piece.width;
    }
    this.emit(changePen(pen, PLAIN));
  }

  newline(): void {
    this.emit(NEWLINE);
    this.row++;
    this.column = 0;
  }

  eraseBelow(): void {
    // tmux copies the screen to its history when told to erase all from the top left cell.
    this.emit(this.column === 0 ? ` ${ERASE_BELOW}\r${ERASE_RIGHT}` : ERASE_BELOW);
  }

  /** Makes the cursor's present place, at the start of a row, the frame's first cell. */
  setOrigin(): void {
    this.row = 0;
    this.column = 0;
  }

  take(): string {
    const output = this.#output;
    this.#output = "";
    return output;
  }
}
