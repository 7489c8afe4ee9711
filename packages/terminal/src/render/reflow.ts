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
  const growth = (line: readonly Row[]) => rewrap(line, columns).length - line.length;
  let moved = 0;
  let end = rows.length;
  for (let start = end - 1; start >= 0; start--) {
    if (rows[start - 1]?.wraps) continue;
    const line = rows.slice(start, end);
    if (reflow === "all-but-cursor") {
      // xterm.js moves its cursor for the lines under it too, even to above the frame. It narrows
      // from the bottom up, and spares whichever line the cursor has been moved to by then.
      const spared = cursor.row + Math.max(moved, 0);
      if (spared < start || spared >= end) moved += growth(line);
    } else if (end <= cursor.row) {
      moved += growth(line);
    } else if (start <= cursor.row) {
      const rowsBefore = cursor.row - start;
      const cell = line.slice(0, rowsBefore).reduce((sum, { width }) => sum + width, cursor.column);
      moved += rewrap(line, columns, cell).length - 1 - rowsBefore;
    }
    end = start;
  }
  return cursor.row + moved;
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
