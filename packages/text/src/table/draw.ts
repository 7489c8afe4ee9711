import { type Align, addSpaces, spaces } from "../pad";
import type { Styler } from "../styler";
import { truncate } from "../truncate";
import { measureWidth, type WidthOptions } from "../width";
import { wrap } from "../wrap";
import { borderWidth, type Content, contentWidth, type Line, linesOf } from "./cells";
import { FRAMES, type Joints } from "./frames";
import type { Cells, Column, Grid } from "./grid";
import type { TableSpec, TableStyle } from "./spec";

interface SizedColumn extends Column {
  readonly width: number;
  /** What follows a cell, by its count of spaces: those, and the next joint. Made as it is needed. */
  readonly gaps: string[];
}

/** Everything that was decided before drawing. */
export interface Layout extends WidthOptions {
  readonly style: TableStyle;
  readonly columns: readonly SizedColumn[];
  readonly paint: Styler;
  readonly borderFormat: NonNullable<TableSpec["borderFormat"]>;
}

export function draw({ header, rows }: Grid, layout: Layout): string {
  const { style, columns, paint, borderFormat } = layout;
  const frame = FRAMES[style];
  const [left, between, right] = frame.row;
  const painted = (joint: string) => (style === "none" ? joint : paint(borderFormat, joint));
  const joints: Joints = [painted(left), painted(between), painted(right)];
  const fills = columns.map(({ width }) => frame.fill.repeat(width));
  const across = (ends: Joints) => paint(borderFormat, join(fills, ends));

  const lines: string[] = [];
  const hasHeader = header.length > 0;
  if (frame.top) lines.push(across(frame.top));
  // Markdown has no table without a header, and no rule but the one under it.
  if (hasHeader || style === "markdown") drawRow(header, joints, layout, lines);
  if (style === "markdown") lines.push(join(columns.map(markdownFill), frame.rule));
  else if (hasHeader && style !== "none" && rows.length > 0) lines.push(across(frame.rule));
  const rule = across(frame.rule);
  for (const row of rows) {
    if (row !== "rule") drawRow(row, joints, layout, lines);
    else if (style !== "markdown") lines.push(rule);
  }
  if (frame.bottom) lines.push(across(frame.bottom));
  return lines.join("\n");
}

function join(parts: readonly string[], [left, between, right]: Joints): string {
  return left + parts.join(between) + right;
}

function markdownFill({ look, width }: SizedColumn): string {
  const ends: Record<Align, string> = { left: "--", center: "::", right: "-:" };
  const [first, last] = ends[look.align ?? "left"];
  return first + "-".repeat(width - 2) + last;
}

function drawRow(row: Cells, joints: Joints, layout: Layout, lines: string[]): void {
  const plain = drawPlainRow(row, joints, layout);
  if (plain !== undefined) {
    lines.push(layout.style === "none" ? plain.trimEnd() : plain);
    return;
  }
  const cells = layout.columns.map((column) => drawCell(row[column.index] ?? "", column, layout));
  const height = cells.reduce(taller, 1);
  for (let level = 0; level < height; level++) {
    const parts = layout.columns.map((column, index) => partAt(cells[index], level, column.width));
    const line = join(parts, joints);
    lines.push(layout.style === "none" ? line.trimEnd() : line);
  }
}

/**
 * The commonest row, whose cells are all one line that fits. Most programs draw one table, before
 * anything is optimized and while the heap is small, so this makes few calls and few strings.
 */
function drawPlainRow(row: Cells, joints: Joints, layout: Layout): string | undefined {
  const { columns } = layout;
  let line = joints[0];
  for (let at = 0; at < columns.length; at++) {
    const { index, look, width, gaps } = columns[at] as SizedColumn;
    const cell = row[index] ?? "";
    const joint = joints[at + 1 < columns.length ? 1 : 2];
    if (typeof cell !== "string") {
      const only = cell[0];
      if (!only || cell.length > 1 || only.width > width) return undefined;
      line += drawLine(only, width, layout.paint) + joint;
      continue;
    }
    const spare = width - cell.length;
    if (spare < 0 || look.format) return undefined;
    if (look.align === "left") {
      gaps[spare] ??= spaces(spare) + joint;
      line = line + cell + gaps[spare];
    } else {
      line += addSpaces(cell, spare, look.align) + joint;
    }
  }
  return line;
}

/** One line or several, each exactly as wide as its column. */
type Drawn = string | readonly string[];

function taller(height: number, cell: Drawn): number {
  return typeof cell === "string" ? height : Math.max(height, cell.length);
}

function partAt(cell: Drawn | undefined, level: number, columns: number): string {
  if (typeof cell === "string") return level === 0 ? cell : spaces(columns);
  return cell?.[level] ?? spaces(columns);
}

function drawCell(content: Content, column: SizedColumn, layout: Layout): Drawn {
  const { look, width } = column;
  if (typeof content === "string" && content.length <= width && !look.format) {
    return addSpaces(content, width - content.length, look.align);
  }
  const lines = linesOf(content, look);
  const fitted = contentWidth(content) <= width ? lines : fitLines(lines, column, layout);
  return fitted.map((line) => drawLine(line, width, layout.paint));
}

function fitLines(
  lines: readonly Line[],
  column: SizedColumn,
  { style, ambiguousWidth }: Layout,
): readonly Line[] {
  const options = { ambiguousWidth };
  const ellipsis = style === "ascii" ? "..." : "…";
  return lines.flatMap((line) => {
    if (line.width <= column.width) return line;
    const { look } = line;
    const extra = borderWidth(look, options);
    const texts = column.spec.truncate
      ? [truncate(line.text, column.width - extra, { ambiguousWidth, ellipsis })]
      : wrap(line.text, column.width - extra, options);
    return texts.map((text) => ({ text, width: measureWidth(text, options) + extra, look }));
  });
}

function drawLine(line: Line, columns: number, paint: Styler): string {
  const { align, format, border } = line.look;
  const text = addSpaces(
    format ? paint(format, line.text) : line.text,
    columns - line.width,
    align,
  );
  if (!border) return text;
  const { left = "", right = "", format: borderFormat = [] } = border;
  return paint(borderFormat, left) + text + paint(borderFormat, right);
}
