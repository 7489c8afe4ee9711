import type { IBuffer, IBufferCell } from "@xterm/headless";

/** How a cell is drawn. What is off, or has the default colour, is left out. */
export interface CellStyle {
  /** The text's colour: a palette index (1 is red) or `#rrggbb`. */
  color?: number | string;
  /** The colour behind the text, in the same form. */
  background?: number | string;
  /** The text is bold. */
  bold?: true;
  /** The text is faint. */
  dim?: true;
  /** The text is slanted. */
  italic?: true;
  /** The text has a line under it. */
  underline?: true;
  /** The two colours are swapped. */
  inverse?: true;
  /** The text has a line through it. */
  strikethrough?: true;
}

/**
 * What the terminal showed at one moment. It is a copy that later output does not change, so a test
 * can compare a screen with an earlier one. Rows and columns count from 0.
 */
export interface Screen {
  /** The visible rows, without trailing spaces, and without the empty rows at the bottom. */
  readonly rows: string[];
  /** The rows, joined by newlines. */
  readonly text: string;
  /** The rows that have scrolled off the top, oldest first. */
  readonly scrollback: string[];
  /** Where the cursor is, and whether it shows. */
  readonly cursor: {
    /** Counted from 0, at the top of the screen. */
    row: number;
    /** In cells, counted from 0. */
    column: number;
    /** `false` while the program has hidden it. */
    visible: boolean;
  };
  /** The attributes that are set on a cell: `{}` for plain text. */
  styleAt(row: number, column: number): CellStyle;
}

export function captureScreen(buffer: IBuffer, cursorVisible: boolean): Screen {
  const all: string[] = [];
  const styles: CellStyle[][] = [];
  const cell = buffer.getNullCell();
  for (let index = 0; index < buffer.length; index++) {
    const line = buffer.getLine(index);
    if (!line) continue;
    all.push(line.translateToString(true).replace(/ +$/, ""));
    if (index < buffer.baseY) continue;
    styles.push(Array.from({ length: line.length }, (_, x) => styleOf(line.getCell(x, cell))));
  }
  const rows = all.slice(buffer.baseY);
  while (rows.at(-1) === "") rows.pop();
  return {
    rows,
    text: rows.join("\n"),
    scrollback: all.slice(0, buffer.baseY),
    cursor: { row: buffer.cursorY, column: buffer.cursorX, visible: cursorVisible },
    styleAt: (row, column) => styles[row]?.[column] ?? {},
  };
}

function styleOf(cell: IBufferCell | undefined): CellStyle {
  const style: CellStyle = {};
  if (!cell || cell.isAttributeDefault()) return style;
  if (!cell.isFgDefault()) style.color = colorOf(cell.getFgColor(), cell.isFgRGB());
  if (!cell.isBgDefault()) style.background = colorOf(cell.getBgColor(), cell.isBgRGB());
  if (cell.isBold()) style.bold = true;
  if (cell.isDim()) style.dim = true;
  if (cell.isItalic()) style.italic = true;
  if (cell.isUnderline()) style.underline = true;
  if (cell.isInverse()) style.inverse = true;
  if (cell.isStrikethrough()) style.strikethrough = true;
  return style;
}

function colorOf(value: number, isRgb: boolean): number | string {
  return isRgb ? `#${value.toString(16).padStart(6, "0")}` : value;
}
