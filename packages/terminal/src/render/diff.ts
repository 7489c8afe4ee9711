import { deleteCells, ERASE_RIGHT, insertCells } from "../sequences";
import { cellsOf, type Piece, type Row, widthOf } from "./layout";
import type { Painter } from "./painter";
import { samePen } from "./pen";

/** Shifting a tail shorter than this costs more bytes than writing it again. */
const WORTH_SHIFTING = 3;

const samePiece = (a: Piece | undefined, b: Piece | undefined) =>
  a !== undefined && b !== undefined && a.text === b.text && samePen(a.pen, b.pen);

const sameRow = (a: Row, b: Row) =>
  a.pieces.length === b.pieces.length &&
  a.pieces.every((piece, i) => samePiece(piece, b.pieces[i]));

/**
 * Paints what differs between the rows on screen and the wanted ones. A wrapped line is left to
 * wrap by itself, so that the terminal still copies and reflows it as one line.
 */
export function paintDifference(
  painter: Painter,
  shown: readonly Row[],
  wanted: readonly Row[],
): void {
  for (const [index, row] of wanted.entries()) {
    const old = shown[index];
    if (old?.wraps === row.wraps) {
      if (!sameRow(old, row)) patchRow(painter, index, old, row);
      continue;
    }
    if (old) restartRow(painter, index, old, row, wanted[index - 1]);
    else startRow(painter, index, row);
    appendRows(painter, row, wanted.slice(index + 1));
    return;
  }
  if (shown.length > wanted.length) {
    painter.moveTo(wanted.length, 0);
    painter.eraseBelow();
  }
}

function commonPrefix(a: readonly Piece[], b: readonly Piece[]): number {
  let count = 0;
  while (samePiece(a[count], b[count])) count++;
  return count;
}

function patchRow(painter: Painter, index: number, old: Row, row: Row): void {
  const before = cellsOf(old);
  const after = cellsOf(row);
  const prefix = commonPrefix(before, after);
  const room = Math.min(before.length, after.length) - prefix;
  let suffix = 0;
  while (suffix < room && samePiece(before.at(-1 - suffix), after.at(-1 - suffix))) suffix++;
  const growth = row.width - old.width;
  if (growth === 0 && prefix === after.length) return;

  painter.moveTo(index, widthOf(after.slice(0, prefix)));
  if (growth === 0 || suffix >= WORTH_SHIFTING) {
    if (growth > 0) painter.emit(insertCells(growth));
    painter.paint(after.slice(prefix, after.length - suffix));
    if (growth < 0) painter.emit(deleteCells(-growth));
  } else {
    painter.paint(after.slice(prefix));
    if (growth < 0) painter.emit(ERASE_RIGHT);
  }
}

/** Erases from the first difference in a row to the end of the screen, and paints the row's rest. */
function restartRow(
  painter: Painter,
  index: number,
  old: Row,
  row: Row,
  above: Row | undefined,
): void {
  const cells = cellsOf(row);
  // A full row's last cell is always written, since only that makes the terminal wrap after it.
  const isFull = row.width === painter.columns;
  const kept = Math.min(commonPrefix(cellsOf(old), cells), cells.length - Number(isFull));
  if (kept === 0 && above?.wraps) {
    // Erasing a row from its first cell would cut it off from the row above.
    const last = cellsOf(above).slice(-1);
    painter.moveTo(index - 1, painter.columns - widthOf(last));
    painter.eraseBelow();
    painter.paint(last);
  } else {
    painter.moveTo(index, widthOf(cells.slice(0, kept)));
    painter.eraseBelow();
  }
  painter.paint(cells.slice(kept));
}

function startRow(painter: Painter, index: number, row: Row): void {
  if (index > 0) {
    if (painter.row !== index - 1) painter.moveTo(index - 1, 0);
    painter.newline();
  }
  painter.paint(row.pieces);
}

function appendRows(painter: Painter, first: Row, rows: readonly Row[]): void {
  let above = first;
  for (const row of rows) {
    if (!above.wraps) painter.newline();
    painter.paint(row.pieces);
    above = row;
  }
}
