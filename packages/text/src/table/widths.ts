import { checkCells } from "../check-cells";
import { sum } from "../sum";
import { ambiguousCells, type WidthOptions, widestCluster } from "../width";
import { borderWidth, type Content, contentWidth } from "./cells";
import type { Column, Grid } from "./grid";

/** Widths that add up to `room` or less if any do, and otherwise the narrowest possible. */
export function fitColumns(grid: Grid, room: number, options: WidthOptions): number[] {
  const natural = naturalWidths(grid);
  const isCapped = grid.columns.some(({ spec }) => spec.maxWidth !== undefined);
  if (!isCapped && sum(natural) <= room) return natural;

  const ranges = grid.columns.map((column, index) => {
    const least = largest(grid, column, (content) => narrowest(content, options));
    const cap = checkCells("maxWidth", column.spec.maxWidth ?? Number.POSITIVE_INFINITY);
    return { least, most: Math.max(least, Math.min(natural[index] ?? 0, cap)) };
  });
  return share(ranges, room);
}

export function naturalWidths(grid: Grid): number[] {
  return grid.columns.map((column) =>
    Math.max(minWidthOf(column), contentWidth(grid.header[column.index]), column.widest),
  );
}

/** Whether any cell under the header takes more lines at these widths than it has of its own. */
export function wrapsCells(grid: Grid, widths: readonly number[]): boolean {
  return grid.columns.some(({ spec, widest }, at) => !spec.truncate && widest > (widths[at] ?? 0));
}

function minWidthOf({ spec }: Column): number {
  return checkCells("minWidth", spec.minWidth ?? 0);
}

function narrowest(content: Content, options: WidthOptions): number {
  if (typeof content === "string") return Math.min(content.length, 1);
  const ambiguous = ambiguousCells(options);
  return content.reduce(
    (cells, { text, look }) =>
      Math.max(cells, widestCluster(text, ambiguous) + borderWidth(look, options)),
    0,
  );
}

function largest(grid: Grid, column: Column, measure: (content: Content) => number): number {
  return grid.rows.reduce(
    (cells, row) => (row === "rule" ? cells : Math.max(cells, measure(row[column.index] ?? ""))),
    Math.max(minWidthOf(column), measure(grid.header[column.index] ?? "")),
  );
}

/** Takes from the widest columns first, so that short values stay on one line. */
function share(ranges: readonly { least: number; most: number }[], room: number): number[] {
  const levelled = (level: number) =>
    ranges.map(({ least, most }) => Math.max(least, Math.min(most, level)));
  let low = 0;
  let high = ranges.reduce((widest, { most }) => Math.max(widest, most), 0);
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if (sum(levelled(middle)) <= room) low = middle;
    else high = middle - 1;
  }

  const widths = levelled(low);
  let spare = room - sum(widths);
  for (const [index, wider] of levelled(low + 1).entries()) {
    if (spare <= 0 || wider === widths[index]) continue;
    widths[index] = wider;
    spare--;
  }
  return widths;
}
