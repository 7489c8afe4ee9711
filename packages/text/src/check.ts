/** A number of cells, made whole. Arithmetic on a narrow terminal goes negative, which counts as 0. */
export function checkCells(name: string, value: number): number {
  if (typeof value !== "number" || Number.isNaN(value)) {
    throw new TypeError(`The value of ${name} must be a number, not ${describe(value)}`);
  }
  return Math.max(Math.floor(value), 0);
}

export function checkChoice<T extends string>(name: string, value: T, choices: readonly T[]): T {
  if (choices.includes(value)) return value;
  throw new RangeError(
    `The option ${name} must be one of ${choices.join(", ")}, not ${describe(value)}`,
  );
}

export function describe(value: unknown): string {
  return typeof value === "string" ? JSON.stringify(value) : String(value);
}
