/** A value as an error message shows it: on one line, with no control characters, and short. */
export function show(value: unknown): string {
  if (typeof value !== "string") return String(value);
  const short = value.length > 200 ? `${value.slice(0, 200)}…` : value;
  return JSON.stringify(short).replace(
    /[\x7f-\x9f]/g,
    (control) => `\\u00${control.charCodeAt(0).toString(16)}`,
  );
}

export function checkInteger(name: string, value: unknown, min: number, max: number): number {
  if (typeof value !== "number") {
    throw new TypeError(`Expected a number for ${name}, got ${show(value)}`);
  }
  if (!Number.isInteger(value) || value < min || value > max) {
    throw new RangeError(`Expected a whole number from ${min} to ${max} for ${name}, got ${value}`);
  }
  return value;
}

/** Negative descriptors pass, so that the system answers with its own `EBADF`. */
export function checkDescriptor(fd: number): number {
  return checkInteger("the file descriptor", fd, -(2 ** 31), 2 ** 31 - 1);
}

/** A table's own entry, so that `constructor` is an ordinary unknown name. */
export function lookUp<T>(table: Readonly<Record<string, T>>, name: string): T | undefined {
  return Object.hasOwn(table, name) ? table[name] : undefined;
}

/** The entry that a caller chose by name, or a TypeError that lists the names. */
export function choose<T>(name: string, table: Readonly<Record<string, T>>, key: string): T {
  const entry = lookUp(table, key);
  if (entry !== undefined) return entry;
  const known = Object.keys(table).join(", ");
  throw new TypeError(`Expected one of ${known} for ${name}, got ${show(key)}`);
}
