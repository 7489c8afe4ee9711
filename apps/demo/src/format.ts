import type { Writer } from "@ttykit/shell";
import { type TableSpec, table } from "@ttykit/text";

const UNITS = ["B", "kB", "MB", "GB", "TB"];

export function formatBytes(bytes: number): string {
  let amount = bytes;
  let unit = 0;
  for (; amount >= 999.5 && unit < UNITS.length - 1; unit++) amount /= 1000;
  return `${Number(amount.toPrecision(3))} ${UNITS[unit]}`;
}

/** Local time, as `2026-01-31 14:05`. */
export function formatTime(date: Date, { seconds = false } = {}): string {
  const local = new Date(date.getTime() - date.getTimezoneOffset() * 60_000);
  return local
    .toISOString()
    .slice(0, seconds ? 19 : 16)
    .replace("T", " ");
}

/** Fits the terminal. On one that is too narrow for any table, it overflows and does not fail. */
export function printTable(out: Writer, spec: TableSpec): void {
  out.print(table({ ...spec, output: out, overflow: true }));
}
