import type { IBufferCell, IBufferLine, Terminal } from "@xterm/headless";

/** A cell of the screen. */
export interface ScreenPosition {
  /** Counted from 0, at the top of the screen. */
  row: number;
  /** In cells, counted from 0. */
  column: number;
}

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
  /** The text has a line over it. */
  overline?: true;
  /** The text blinks. */
  blink?: true;
  /** The two colours are swapped. */
  inverse?: true;
  /** The text is there, but cannot be seen. */
  hidden?: true;
  /** The text has a line through it. */
  strikethrough?: true;
}

/** One character with its combining marks, or a space where nothing is. */
export interface Cell {
  readonly text: string;
  readonly column: number;
  readonly width: number;
  readonly style: CellStyle;
}

export interface Row {
  /** As far as the last that was written or coloured. */
  readonly cells: readonly Cell[];
  /** The text of the cells as far as the last that was written, be that a space. */
  readonly written: string;
  /** Whether the terminal began this row because the one above was full. */
  readonly continues: boolean;
}

/** A copy of the visible cells, which holds nothing of xterm's. All else is worked out from it. */
export interface Grid {
  readonly rows: readonly Row[];
  readonly columns: number;
  readonly cursor: ScreenPosition & { visible: boolean };
  readonly title: string;
}

export function readGrid(terminal: Terminal, cursorVisible: boolean, title: string): Grid {
  const { cols: columns } = terminal;
  const buffer = terminal.buffer.active;
  const scratch = buffer.getNullCell();
  const rows = Array.from({ length: terminal.rows }, (_, row) =>
    readRow(buffer.getLine(buffer.baseY + row) as IBufferLine, columns, scratch),
  );
  // After the last column the terminal holds the cursor in place until the next character.
  const column = Math.min(buffer.cursorX, columns - 1);
  return { rows, columns, title, cursor: { row: buffer.cursorY, column, visible: cursorVisible } };
}

export function readScrollback(terminal: Terminal): string[] {
  const buffer = terminal.buffer.active;
  return Array.from({ length: buffer.baseY }, (_, row) =>
    trimSpaces(buffer.getLine(row)?.translateToString(true, 0, terminal.cols) ?? ""),
  );
}

export function trimSpaces(text: string): string {
  let end = text.length;
  while (text[end - 1] === " ") end--;
  return text.slice(0, end);
}

/** What can be seen of a cell's style. A space has no ink, unless a line or `inverse` gives it some. */
export function visibleStyle({ text, style }: Cell): CellStyle {
  const hasInk = style.inverse || style.underline || style.overline || style.strikethrough;
  if (text !== " " || hasInk) return style;
  return style.background === undefined ? {} : { background: style.background };
}

function readRow(line: IBufferLine, columns: number, cell: IBufferCell): Row {
  let end = Math.min(columns, line.length);
  while (end > 0 && line.getCell(end - 1, cell)?.getCode() === 0 && cell.isBgDefault()) end--;
  const cells: Cell[] = [];
  for (let column = 0; column < end; ) {
    line.getCell(column, cell);
    const width = cell.getWidth() || 1;
    cells.push({ text: cell.getChars() || " ", column, width, style: styleOf(cell) });
    column += width;
  }
  return { cells, written: line.translateToString(true, 0, columns), continues: line.isWrapped };
}

function styleOf(cell: IBufferCell): CellStyle {
  const style: CellStyle = {};
  if (cell.isAttributeDefault()) return style;
  if (!cell.isFgDefault()) style.color = colorOf(cell.getFgColor(), cell.isFgRGB());
  if (!cell.isBgDefault()) style.background = colorOf(cell.getBgColor(), cell.isBgRGB());
  if (cell.isBold()) style.bold = true;
  if (cell.isDim()) style.dim = true;
  if (cell.isItalic()) style.italic = true;
  if (cell.isUnderline()) style.underline = true;
  if (cell.isOverline()) style.overline = true;
  if (cell.isBlink()) style.blink = true;
  if (cell.isInverse()) style.inverse = true;
  if (cell.isInvisible()) style.hidden = true;
  if (cell.isStrikethrough()) style.strikethrough = true;
  return style;
}

function colorOf(value: number, isRgb: boolean): number | string {
  return isRgb ? `#${value.toString(16).padStart(6, "0")}` : value;
}
