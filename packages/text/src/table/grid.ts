import { checkOptions, type OptionRules, show } from "@ttykit/common";
import {
  type CellRules,
  type CellStyle,
  type Content,
  contentWidth,
  linesOf,
  lookOf,
  readCell,
} from "./cells";
import type { TableColumn, TableRow, TableSpec } from "./spec";

export interface Column {
  readonly spec: TableColumn;
  readonly look: CellStyle;
  /** Where its cell is in each row. */
  readonly index: number;
  /** The width of its widest cell under the header, which grows as the rows are read. */
  widest: number;
}

/** A short row lacks its last cells. */
export type Cells = readonly (Content | undefined)[];
export type Row = Cells | "rule";

/**
 * A table's content, whatever form it was given in. Rows as arrays or objects, and cells as values
 * or stacks, all become lines that are measured and safe to print. So fitting and drawing need not
 * know those forms.
 */
export interface Grid {
  readonly columns: readonly Column[];
  /** Empty when it is not shown. */
  readonly header: Cells;
  readonly rows: readonly Row[];
}

const COLUMN_RULES: OptionRules<TableColumn> = {
  title: true,
  key: true,
  minWidth: true,
  maxWidth: true,
  truncate: true,
  collapse: true,
  align: true,
  format: true,
  styled: true,
};

export function readGrid(spec: TableSpec, rules: CellRules): Grid {
  const columns = readColumns(spec);
  const header = readHeader(spec, columns, rules);
  const rows = spec.rows.map((row) => readRow(row, columns, rules));
  const isShown = ({ spec: { collapse = spec.collapse }, widest }: Column) =>
    !collapse || widest > 0;
  return { columns: columns.filter(isShown), header, rows };
}

function readColumns(spec: TableSpec): Column[] {
  const specs = (spec.header ?? keysOf(spec.rows)).map(
    (column): TableColumn => (isRecord(column) ? column : { title: column }),
  );
  for (const column of specs) checkOptions("A table's column", column, COLUMN_RULES);
  for (let index = 0; index < spec.rows.length; index++) {
    const row = spec.rows[index];
    checkRow(row, index);
    while (Array.isArray(row) && specs.length < row.length) specs.push({});
  }
  return specs.map((column, index) => ({
    spec: column,
    look: lookOf(column, {}),
    index,
    widest: 0,
  }));
}

function readHeader(spec: TableSpec, columns: readonly Column[], rules: CellRules): Cells {
  const titles = columns.map(({ spec: { title, key } }) => title ?? key ?? "");
  if (spec.showHeader === false || titles.every((title) => title === "")) return [];
  const format = spec.headerFormat ?? "bold";
  return columns.map((column) => {
    const look = { ...column.look, format };
    return linesOf(readCell(titles[column.index], look, rules), look);
  });
}

function isRecord(value: unknown): value is object {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function keysOf(rows: readonly TableRow[]): string[] {
  const keys = new Set<string>();
  for (const row of rows) {
    if (isRecord(row)) for (const key of Object.keys(row)) keys.add(key);
  }
  return [...keys];
}

function checkRow(row: unknown, index: number): void {
  if (row === "spacer" || row === "rule" || (typeof row === "object" && row !== null)) return;
  throw new TypeError(
    `Row ${index} must be an array, an object, "spacer" or "rule", not ${show(row)}`,
  );
}

function readRow(row: TableRow, columns: readonly Column[], rules: CellRules): Row {
  if (row === "rule") return row;
  if (row === "spacer") return [];
  const isList = Array.isArray(row);
  const cells = new Array<Content>(columns.length);
  for (let index = 0; index < columns.length; index++) {
    const column = columns[index] as Column;
    const content = readCell(
      isList ? row[index] : propertyOf(row, column.spec),
      column.look,
      rules,
    );
    const width = typeof content === "string" ? content.length : contentWidth(content);
    if (width > column.widest) column.widest = width;
    cells[index] = content;
  }
  return cells;
}

/** Getters of a class count, but a column named `constructor` is as empty as any other. */
function propertyOf(row: object, { title, key = title }: TableColumn): unknown {
  if (key === undefined || (key in Object.prototype && !Object.hasOwn(row, key))) return undefined;
  return Reflect.get(row, key);
}

/** Puts a rule or a blank row between every two rows that have neither. */
export function separate(rows: readonly Row[], separator: "spacer" | "rule"): Row[] {
  const between: Row = separator === "rule" ? separator : [];
  const hasCells = (row?: Row) => Array.isArray(row) && row.length > 0;
  return rows.flatMap((row, index) =>
    hasCells(row) && hasCells(rows[index - 1]) ? [between, row] : [row],
  );
}
