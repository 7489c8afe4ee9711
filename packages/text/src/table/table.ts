import { checkChoice, checkOptions, type OptionRules } from "@ttykit/common";
import { TextError } from "../errors";
import { availableWidth, wantsColor } from "../output";
import { createStyler } from "../styler";
import { sum } from "../sum";
import { ambiguousCells } from "../width";
import { draw } from "./draw";
import { FRAMES, frameWidth } from "./frames";
import { readGrid, separate } from "./grid";
import type { TableSpec, TableStyle } from "./spec";
import { fitColumns, naturalWidths, wrapsCells } from "./widths";

/** Room for `:-:`. */
const LEAST_MARKDOWN_WIDTH = 3;

const RULES: OptionRules<TableSpec> = {
  header: true,
  rows: true,
  style: true,
  maxWidth: true,
  overflow: true,
  collapse: true,
  showHeader: true,
  separator: true,
  markTrailingSpace: true,
  markInvisible: true,
  markNewlines: true,
  headerFormat: true,
  borderFormat: true,
  output: true,
  color: true,
  ambiguousWidth: true,
};

/**
 * Draws a table that fits its width, by wrapping cells. The result has no last newline, and is
 * empty when there are no columns. Throws `TextError` with `TOO_WIDE` when it cannot fit.
 *
 * @example
 * ```ts
 * import { table } from "@ttykit/text";
 *
 * const header = ["name", { title: "size", align: "right" } as const];
 * console.log(table({ header, rows: [["notes.txt", 120]] }));
 * ```
 */
export function table(spec: TableSpec): string {
  checkOptions("table", spec, RULES);
  if (!Array.isArray(spec?.rows)) throw new TypeError("The option rows must be an array");
  if (!Array.isArray(spec.header ?? [])) throw new TypeError("The option header must be an array");
  const {
    ambiguousWidth,
    borderFormat = [],
    markTrailingSpace = true,
    markInvisible = true,
    markNewlines = false,
  } = spec;
  const style = styleOf(spec);
  const markdown = style === "markdown";
  const color = !markdown && (spec.color ?? wantsColor(spec.output ?? process.stdout));
  const marks = { markTrailingSpace, markInvisible, markNewlines };
  const grid = readGrid(spec, { ...marks, ambiguousWidth, markdown, color });
  if (spec.separator !== undefined) {
    checkChoice("option separator", spec.separator, ["spacer", "rule", "none"], RangeError);
  }
  if (grid.columns.length === 0) return "";

  // Markdown cannot wrap, and is not meant for the terminal's width.
  const isUnbounded = markdown && spec.maxWidth === undefined;
  const maxWidth = isUnbounded ? Number.POSITIVE_INFINITY : availableWidth(spec);
  const frame = frameWidth(FRAMES[style], grid.columns.length);
  const widths = markdown
    ? naturalWidths(grid).map((cells) => Math.max(cells, LEAST_MARKDOWN_WIDTH))
    : fitColumns(grid, maxWidth - frame, spec);
  const needed = sum(widths) + frame;
  if (needed > maxWidth && !spec.overflow) {
    throw new TextError("TOO_WIDE", `The table needs a width of ${needed}, but has ${maxWidth}`);
  }

  const columns = grid.columns.map((column, index) => ({
    ...column,
    width: widths[index] ?? 0,
    gaps: [],
  }));
  const paint = createStyler(color);
  const afterWrapping = style === "none" ? "spacer" : "rule";
  const separator = spec.separator ?? (wrapsCells(grid, widths) ? afterWrapping : "none");
  const rows = separator === "none" ? grid.rows : separate(grid.rows, separator);
  return draw({ ...grid, rows }, { style, columns, paint, borderFormat, ambiguousWidth });
}

function styleOf(spec: TableSpec): TableStyle {
  const styles = Object.keys(FRAMES) as TableStyle[];
  const style = checkChoice("option style", spec.style ?? "unicode", styles, RangeError);
  // Box-drawing characters are ambiguous themselves, and wide ones cannot span an odd width.
  return ambiguousCells(spec) === 2 && style === "unicode" ? "ascii" : style;
}
