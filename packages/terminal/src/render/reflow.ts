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
      return above - rowsBefore + wrapsIn(line, cell, columns);
    }
    // xterm.js moves its cursor for the lines under it too, even to above the frame.
    if (!holdsCursor) above += wrapsIn(line, Number.POSITIVE_INFINITY, columns) + 1 - line.length;
    start = index + 1;
  }
  return above;
}

/** How often a line wraps at this width, up to and including the cell at `lastCell`. */
function wrapsIn(line: readonly Row[], lastCell: number, columns: number): number {
  let wraps = 0;
  let column = 0;
  let position = 0;
  for (const { width } of line.flatMap(cellsOf)) {
    if (position > lastCell) break;
    if (column + width > columns) {
      wraps++;
      column = 0;
    }
    column += width;
    position += width;
  }
  return wraps;
}
