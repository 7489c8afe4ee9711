import { nextBoundary, sanitize, width } from "@ttykit/text";
import { ESC } from "../sequences";
import { applyStyle, type Pen, PLAIN } from "./pen";

/**
 * What should be on screen, as a plain value. A program describes the whole of it each time, and
 * never moves the cursor itself. The hold wraps the lines to the terminal's width, and writes only
 * what differs from the last frame.
 */
export interface Frame {
  /** Lines of any length, which may hold colours and hyperlinks. */
  readonly lines: readonly string[];
  /** Where the cursor is. By default it is hidden. */
  readonly cursor?: {
    /** An index into `lines`. */
    readonly line: number;
    /** In UTF-16 units of that line, escape sequences included. */
    readonly offset: number;
    /** Default: the user's own, which also comes back whenever the terminal does. */
    readonly shape?: CursorShape;
  };
  /**
   * Where a prompt is, so that the terminal can jump to it (OSC 133). Default: nothing is marked.
   */
  readonly prompt?: {
    /** The index in `lines` of its first line. */
    readonly start: number;
    /** The index of the line in which it ends, and the user's text begins. */
    readonly line: number;
    /** Where in that line, in UTF-16 units, escape sequences included. */
    readonly offset: number;
  };
}

/** How a terminal draws its cursor. */
export type CursorShape = `${"" | "blinking-"}${"block" | "underline" | "bar"}`;

/** One grapheme cluster, or a run of characters that are one UTF-16 unit each and equally wide. */
export interface Piece {
  readonly text: string;
  readonly width: number;
  readonly pen: Pen;
  readonly isRun: boolean;
}

/** One row of the screen. A frame's line takes one or more. */
export interface Row {
  readonly pieces: Piece[];
  width: number;
  /** The line goes on in the next row. Such a row is always full. */
  wraps: boolean;
}

export interface Position {
  readonly row: number;
  readonly column: number;
}

/** A frame at one width: the form in which two frames can be compared cell by cell. */
export interface Layout {
  readonly rows: readonly Row[];
  readonly cursor?: Position;
}

/** Stops before a last character that a combining mark might follow. */
const ASCII_RUN = /[ -~]+(?![^\0-\x7f])/y;
/** The common characters of Chinese, Japanese and Korean, which take two cells. */
const WIDE = "\u3000-\u3029\u3041-\u3096\u30a0-\u30ff\u4e00-\u9fff\uac00-\ud7a3\uff01-\uff60";
const WIDE_RUN = new RegExp(`[${WIDE}]+(?![^\\0-\\x7f${WIDE}])`, "y");
/** Colours, a command such as a hyperlink, and then every other kind of escape sequence. */
const SEQUENCE =
  /\x1b(?:\[([\d;:]*)m|\]([^\x07\x1b]*)(?:\x07|\x1b\\)|\[[ -?]*[@-~]|[PX^_][^\x1b]*\x1b\\|[ -/]*[0-Z\\^-~])/y;
const NEVER = Number.POSITIVE_INFINITY;
const CONTROL = /^[\0-\x1f\x7f-\x9f]/;

/** Breaks a frame into rows where the terminal will, and finds the cursor's cell. */
export function layOut(frame: Frame, columns: number): Layout {
  const builder = new RowBuilder(columns);
  for (const [index, line] of frame.lines.entries()) {
    builder.addLine(line, index === frame.cursor?.line ? frame.cursor.offset : undefined);
  }
  return { rows: builder.rows, cursor: builder.cursor };
}

/** Fills rows from left to right, as a terminal does with the text that it is sent. */
class RowBuilder {
  readonly rows: Row[] = [];
  cursor: Position | undefined;
  readonly #columns: number;
  #row: Row = { pieces: [], width: 0, wraps: false };
  #pen = PLAIN;
  /** The cursor belongs on the next cell that is placed. */
  #cursorIsNext = false;

  constructor(columns: number) {
    this.#columns = columns;
  }

  addLine(line: string, cursorOffset?: number): void {
    this.#startRow();
    let cursor = cursorOffset === undefined ? NEVER : Math.min(cursorOffset, line.length);
    for (let offset = 0; ; ) {
      if (offset >= cursor) {
        this.#cursorIsNext = true;
        cursor = NEVER;
      }
      if (offset >= line.length) break;
      offset = this.#addAt(line, offset, cursor);
    }
    if (!this.#cursorIsNext) return;
    // After a full row the cursor's cell is on the next, which only a character brings into being.
    if (this.#row.width === this.#columns)
      this.#place({ text: " ", width: 1, pen: PLAIN, isRun: true });
    else this.#placeCursor();
  }

  /** Adds what stands at `offset`, stopping a run at `stop`, and returns the offset after it. */
  #addAt(line: string, offset: number, stop: number): number {
    if (line[offset] === ESC) {
      SEQUENCE.lastIndex = offset;
      const sequence = SEQUENCE.exec(line);
      if (sequence) {
        this.#pen = applySequence(this.#pen, sequence);
        return offset + sequence[0].length;
      }
    }
    ASCII_RUN.lastIndex = offset;
    if (ASCII_RUN.test(line)) {
      const end = Math.min(stop, ASCII_RUN.lastIndex);
      this.#addRun(line.slice(offset, end));
      return end;
    }
    WIDE_RUN.lastIndex = offset;
    if (line.charCodeAt(offset) > 0x7f && this.#columns > 1 && WIDE_RUN.test(line)) {
      const end = Math.min(stop, WIDE_RUN.lastIndex);
      this.#addRun(line.slice(offset, end), 2);
      return end;
    }
    const end = nextBoundary(line, offset);
    this.#addCluster(line.slice(offset, end));
    return end;
  }

  #addRun(text: string, cells = 1): void {
    for (let start = 0; start < text.length; ) {
      const spare = this.#columns - this.#row.width;
      const room = spare < cells ? this.#columns : spare;
      const part = text.slice(start, start + Math.floor(room / cells));
      this.#place({ text: part, width: part.length * cells, pen: this.#pen, isRun: true });
      start += part.length;
    }
  }

  #addCluster(text: string): void {
    const cells = width(text);
    if (cells > this.#columns) this.#addRun("?");
    else if (cells > 0) this.#place({ text, width: cells, pen: this.#pen, isRun: false });
    else if (CONTROL.test(text)) this.#addRun(sanitize(text));
    // Otherwise it has no cell: a zero-width space, or a mark with nothing to combine with.
  }

  #place(piece: Piece): void {
    const spare = this.#columns - this.#row.width;
    if (piece.width > spare) {
      if (spare > 0)
        this.#row.pieces.push({ text: " ".repeat(spare), width: spare, pen: PLAIN, isRun: true });
      this.#row.width = this.#columns;
      this.#row.wraps = true;
      this.#startRow();
    }
    if (this.#cursorIsNext) this.#placeCursor();
    this.#row.pieces.push(piece);
    this.#row.width += piece.width;
  }

  #placeCursor(): void {
    this.cursor = { row: this.rows.length - 1, column: this.#row.width };
    this.#cursorIsNext = false;
  }

  #startRow(): void {
    this.#row = { pieces: [], width: 0, wraps: false };
    this.rows.push(this.#row);
  }
}

/** Colours and hyperlinks change the pen. Any other sequence is dropped. */
function applySequence(pen: Pen, [whole, parameters, command]: RegExpExecArray): Pen {
  if (parameters !== undefined) return applyStyle(pen, parameters);
  if (!command?.startsWith("8;")) return pen;
  return { ...pen, link: /^8;[^;]*;$/.test(command) ? "" : whole };
}

/** A row's pieces, with each run broken into its characters. */
export function cellsOf(row: Row): Piece[] {
  const cells: Piece[] = [];
  for (const piece of row.pieces) {
    const { pen, isRun } = piece;
    const width = piece.width / piece.text.length;
    if (!isRun) cells.push(piece);
    else for (const text of piece.text) cells.push({ text, width, pen, isRun });
  }
  return cells;
}

export function widthOf(pieces: readonly Piece[]): number {
  return pieces.reduce((sum, piece) => sum + piece.width, 0);
}
