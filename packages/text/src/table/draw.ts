import { type Align, addSpaces, truncate } from "../fit";
import type { Styler } from "../styler";
import { type WidthOptions, width } from "../width";
import { wrap } from "../wrap";
import { borderWidth, type Line } from "./cells";
import { FRAMES, type Joints } from "./frames";
import type { Cells, Column, Grid } from "./grid";
import type { TableSpec, TableStyle } from "./spec";

/** Everything that was decided before drawing. */
export interface Layout extends WidthOptions {
  readonly style: TableStyle;
  readonly columns: readonly (Column & { readonly width: number })[];
  readonly paint: Styler;
  readonly borderFormat: NonNullable<TableSpec["borderFormat"]>;
}

export function draw(rows: Grid["rows"], layout: Layout): string {
  const { style, columns, paint, borderFormat } = layout;
  const frame = FRAMES[style];
  const [left, between, right] = frame.row;
  const painted = (joint: string) => (style === "none" ? joint : paint(borderFormat, joint));
  const joints: Joints = [painted(left), painted(between), painted(right)];
  const fills = columns.map(({ width }) => frame.fill.repeat(width));
  const across = (ends: Joints) => paint(borderFormat, join(fills, ends));

  const lines: string[] = [];
  const titles: Cells = Object.assign([], ...columns.map((c) => ({ [c.index]: c.title })));
  const hasHeader = columns.some(({ title }) => title.length > 0);
  if (frame.top) lines.push(across(frame.top));
  // Markdown has no table without a header, and no rule but the one under it.
  if (hasHeader || style === "markdown") drawRow(titles, joints, layout, lines);
  if (style === "markdown") lines.push(join(columns.map(markdownFill), frame.rule));
  else if (hasHeader && style !== "none" && rows.length > 0) lines.push(across(frame.rule));
  for (const row of rows) {
    if (row !== "rule") drawRow(row, joints, layout, lines);
    else if (style !== "markdown") lines.push(across(frame.rule));
  }
  if (frame.bottom) lines.push(across(frame.bottom));
  return lines.join("\n");
}

function join(parts: readonly string[], [left, between, right]: Joints): string {
  return left + parts.join(between) + right;
}

function markdownFill({ look, width }: Layout["columns"][number]): string {
  const ends: Record<Align, string> = { left: "--", center: "::", right: "-:" };
  const [first, last] = ends[look.align ?? "left"];
  return first + "-".repeat(width - 2) + last;
}

function drawRow(row: Cells, joints: Joints, layout: Layout, lines: string[]): void {
  const cells = layout.columns.map((column) => fitCell(row[column.index] ?? [], column, layout));
  const height = cells.reduce((tallest, cell) => Math.max(tallest, cell.length), 1);
  for (let level = 0; level < height; level++) {
    const parts = layout.columns.map((column, index) =>
      drawLine(cells[index]?.[level], column.width, layout.paint),
    );
    const line = join(parts, joints);
    lines.push(layout.style === "none" ? line.trimEnd() : line);
  }
}

function fitCell(
  cell: readonly Line[],
  column: Layout["columns"][number],
  { style, ambiguousWidth }: Layout,
): readonly Line[] {
  if (cell.every((line) => line.width <= column.width)) return cell;
  const options = { ambiguousWidth, ellipsis: style === "ascii" ? "..." : "…" };
  return cell.flatMap((line) => {
    if (line.width <= column.width) return line;
    const { look } = line;
    const extra = borderWidth(look, options);
    const texts = column.spec.truncate
      ? [truncate(line.text, column.width - extra, options)]
      : wrap(line.text, column.width - extra, options);
    return texts.map((text) => ({ text, width: width(text, options) + extra, look }));
  });
}

function drawLine(line: Line | undefined, columns: number, paint: Styler): string {
  if (!line) return " ".repeat(columns);
  const { align = "left", format, border } = line.look;
  const text = addSpaces(
    format ? paint(format, line.text) : line.text,
    columns - line.width,
    align,
  );
  if (!border) return text;
  const { left = "", right = "", format: borderFormat = [] } = border;
  return paint(borderFormat, left) + text + paint(borderFormat, right);
}
