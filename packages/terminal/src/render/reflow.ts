import { cellsOf, type Position, type Row } from "./layout";

/** Which lines a terminal wraps anew when its width changes. */
export type Reflow = "all" | "none" | "all-but-cursor";

/** Reads a reply to `ASK_IDENTITY`. xterm does not reflow, and xterm.js spares the cursor's line. */
export function reflowOfIdentity(report: string): Reflow | undefined {
  const [, type, version] = /^\x1b\[>(\d+);(\d+).*c$/.exec(report) ?? [];
  if (type === undefined) return undefined;
  if (type === "0" && version === "276") return "all-but-cursor";
  return type === "41" ? "none" : "all";
}

/** For a terminal that has not said what it is. Nearly all of today's reflow. */
export function reflowOfEnvironment(env: Record<string, string | undefined>): Reflow {
  if (env.TERM_PROGRAM === "vscode") return "all-but-cursor";
  return env.TERM === "linux" || env.XTERM_VERSION ? "none" : "all";
}

/** How many rows lie between the frame's first row and the cursor, after a change of width. */
export function rowsAboveCursor(
  rows: readonly Row[],
  cursor: Position,
  columns: number,
  reflow: Reflow,
): number {
  if (reflow === "none") return cursor.row;
  let above = cursor.row;
  let start = 0;
  for (const [index, row] of rows.entries()) {
    if (row.wraps) continue;
    const line = rows.slice(start, index + 1);
    const holdsCursor = start <= cursor.row && cursor.row <= index;
    if (holdsCursor && reflow === "all") {
      const rowsBefore = cursor.row - start;
      const cell = line.slice(0, rowsBefore).reduce((sum, { width }) => sum + width, cursor.column);
      return above - rowsBefore + rewrap(line, columns, cell).length - 1;
    }
    // xterm.js moves its cursor for the lines under it too, even to above the frame.
    if (!holdsCursor) above += rewrap(line, columns).length - line.length;
    start = index + 1;
  }
  return above;
}

/** The rows as a reflowing terminal has them at this width, up to the one that holds `lastCell`. */
export function rewrap(
  rows: readonly Row[],
  columns: number,
  lastCell = Number.POSITIVE_INFINITY,
): Row[] {
  const result: Row[] = [];
  let position = 0;
  let row: Row | undefined;
  const startRow = (): Row => {
    const next: Row = { pieces: [], width: 0, wraps: false };
    result.push(next);
    return next;
  };
  for (const old of rows) {
    row ??= startRow();
    for (const cell of cellsOf(old)) {
      if (position > lastCell) return result;
      if (row.width + cell.width > columns) {
        row.wraps = true;
        row = startRow();
      }
      row.pieces.push(cell);
      row.width += cell.width;
      position += cell.width;
    }
    if (!old.wraps) row = undefined;
  }
  return result;
}
