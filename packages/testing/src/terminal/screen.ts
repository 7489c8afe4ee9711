import type { IBuffer, IBufferCell } from "@xterm/headless";

/** A colour is a palette index (1 is red) or `#rrggbb`. The default colour is left out. */
export interface CellStyle {
  color?: number | string;
  background?: number | string;
  bold?: true;
  dim?: true;
  italic?: true;
  underline?: true;
  inverse?: true;
  strikethrough?: true;
}

/** What the terminal showed at one moment. Rows and columns count from 0. */
export interface Screen {
  /** Without trailing spaces, and without the empty rows at the bottom. */
  readonly rows: string[];
  /** The rows, joined by newlines. */
  readonly text: string;
  /** The rows that have scrolled off the top, oldest first. */
  readonly scrollback: string[];
  readonly cursor: { row: number; column: number; visible: boolean };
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
