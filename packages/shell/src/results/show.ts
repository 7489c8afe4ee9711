import { type CellValue, sanitize, table } from "@ttykit/text";
import type { Writer } from "../types/context";
import { toJson } from "./to-json";

type Fields = Readonly<Record<string, unknown>>;

/** How a declared value is shown to people, unless its command has a `show`. */
export function showValue(value: unknown, out: Writer): void {
  if (value instanceof Map) showValue(Object.fromEntries(value), out);
  else if (Array.isArray(value) || value instanceof Set) showList([...value], out);
  else if (isRecord(value)) {
    const rows = Object.entries(value).map(([key, field]) => [key, cellOf(field)]);
    const header = [{ format: "dim" as const }, {}];
    if (rows.length === 0) return;
    out.print(table({ header, rows, style: "none", output: out, overflow: true }));
  } else if (value !== undefined && value !== null) showLine(value, out);
}

/** A table needs all of its rows at once, so each value of a stream gets a line. */
export function showLine(value: unknown, out: Writer): void {
  const text = isRecord(value)
    ? Object.entries(value)
        .map(([key, field]) => `${key}: ${textOf(field)}`)
        .join("  ")
    : textOf(value);
  out.print(sanitize(text, { keep: "\n\t" }));
}

function showList(values: readonly unknown[], out: Writer): void {
  if (values.length > 0 && values.every(isRecord)) {
    const keys = [...new Set(values.flatMap((record) => Object.keys(record)))];
    const isNumeric = (key: string) =>
      values.every((record) => /number|bigint/.test(typeof (record[key] ?? 0)));
    const header = keys.map(
      (title) => ({ title, align: isNumeric(title) ? "right" : "left" }) as const,
    );
    const rows = values.map((record) => keys.map((key) => cellOf(record[key])));
    out.print(table({ header, rows, output: out, overflow: true }));
  } else {
    for (const value of values) showLine(value, out);
  }
}

function isRecord(value: unknown): value is Fields {
  return Object.prototype.toString.call(value) === "[object Object]";
}

function cellOf(value: unknown): CellValue {
  const isNested = typeof value === "object" && value !== null && !(value instanceof Date);
  return isNested ? toJson(value) : (value as CellValue);
}

function textOf(value: unknown): string {
  return String((value instanceof Date ? value.toJSON() : cellOf(value)) ?? "");
}
