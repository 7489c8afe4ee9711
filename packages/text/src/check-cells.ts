import { show } from "@ttykit/common";

/** A number of cells, made whole. Arithmetic on a narrow terminal goes negative, which counts as 0. */
export function checkCells(name: string, value: number): number {
  if (typeof value !== "number" || Number.isNaN(value)) {
    throw new TypeError(`The value of ${name} must be a number, not ${show(value)}`);
  }
  return Math.max(Math.floor(value), 0);
}
