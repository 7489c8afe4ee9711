import { checkChoice, checkOptions, type OptionRules } from "@ttykit/common";
import { checkCells } from "./check-cells";
import { availableWidth, type TextOutput } from "./output";
import { sum } from "./sum";
import { measureWidth, type WidthOptions } from "./width";

/** How `columnize` lays items out. */
export interface ColumnizeOptions extends WidthOptions {
  /** The widest row, in cells. Default: the width of `output`, found as for a table. */
  maxWidth?: number;
  /** Whether items run down each column, as in `ls`, or across each row. Default `"down"`. */
  order?: "down" | "across";
  /** Spaces between columns. Default 2. */
  gap?: number;
  /** The most items side by side. Default: as many as fit. */
  maxColumns?: number;
  /** The stream that the rows are meant for. Default stdout. */
  output?: TextOutput;
}

interface Grid {
  readonly rows: number;
  readonly columns: number;
  readonly down: boolean;
}

interface Bounds {
  readonly maxWidth: number;
  readonly maxColumns: number;
  readonly gap: number;
  readonly down: boolean;
}

const RULES: OptionRules<ColumnizeOptions> = {
  maxWidth: true,
  order: true,
  gap: true,
  maxColumns: true,
  output: true,
  ambiguousWidth: true,
};

/**
 * Lays one-line items out in as many columns as fit. An item that is too wide stays whole.
 *
 * @example
 * ```ts
 * import { columnize } from "@ttykit/text";
 *
 * columnize(["one", "two", "three"], { maxWidth: 10 }); // ["one  three", "two"]
 * ```
 */
export function columnize(items: readonly string[], options: ColumnizeOptions = {}): string[] {
  checkOptions("columnize", options, RULES);
  const down =
    checkChoice("option order", options.order ?? "down", ["down", "across"], RangeError) === "down";
  const gap = checkCells("gap", options.gap ?? 2);
  const widths = items.map((item) => measureWidth(item, options));
  const maxColumns = checkCells("maxColumns", options.maxColumns ?? items.length);
  const grid = widestGrid(widths, { maxWidth: availableWidth(options), maxColumns, gap, down });
  const columnWidths = measure(widths, grid);

  return Array.from({ length: grid.rows }, (_, row) => {
    let line = "";
    let owed = 0;
    for (const [column, columnWidth] of columnWidths.entries()) {
      const index = down ? column * grid.rows + row : row * grid.columns + column;
      if (index >= items.length) break;
      line += " ".repeat(owed) + items[index];
      owed = columnWidth - (widths[index] ?? 0) + gap;
    }
    return line;
  });
}

function widestGrid(widths: number[], { maxWidth, maxColumns, gap, down }: Bounds): Grid {
  // A row holds at most `maxWidth` of the items and their gaps, which bounds the search.
  const fewestRows = Math.ceil((sum(widths) + gap * widths.length) / (maxWidth + gap));
  const most = fewestRows > 1 ? Math.ceil(widths.length / (fewestRows - 1)) : widths.length;
  for (let columns = Math.min(most, maxColumns); columns > 1; columns--) {
    const rows = Math.ceil(widths.length / columns);
    if (down && Math.ceil(widths.length / rows) < columns) continue;
    const grid = { rows, columns, down };
    if (sum(measure(widths, grid)) + gap * (columns - 1) <= maxWidth) return grid;
  }
  return { rows: widths.length, columns: 1, down };
}

function measure(widths: readonly number[], grid: Grid): number[] {
  const widest = new Array<number>(grid.columns).fill(0);
  widths.forEach((cells, index) => {
    const column = grid.down ? Math.floor(index / grid.rows) : index % grid.columns;
    widest[column] = Math.max(widest[column] ?? 0, cells);
  });
  return widest;
}
