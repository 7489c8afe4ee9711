/** A value as an error message shows it: on one line, with no control characters, and short. */
export function show(value: unknown): string {
  if (typeof value !== "string") return String(value);
  const short = value.length > 200 ? `${value.slice(0, 200)}…` : value;
  return JSON.stringify(short).replace(
    /[\x7f-\x9f]/g,
    (control) => `\\u00${control.charCodeAt(0).toString(16)}`,
  );
}

// Programs catch these errors by class, and the packages differ in which they throw. So a caller
// may name the class.
type Failure = new (message: string) => Error;

/** Returns the value if it is one of the choices. `name` follows "The" in the message. */
export function checkChoice<Choice extends string>(
  name: string,
  value: Choice,
  choices: readonly Choice[],
  Failure: Failure = TypeError,
): Choice {
  if (choices.includes(value)) return value;
  throw new Failure(`The ${name} must be one of ${choices.join(", ")}, not ${show(value)}`);
}

/** Returns a whole number that is in range. Any other number is a `RangeError`. */
export function checkInteger(
  name: string,
  value: unknown,
  min: number,
  max: number,
  NotANumber: Failure = RangeError,
): number {
  if (typeof value === "number" && Number.isInteger(value) && value >= min && value <= max) {
    return value;
  }
  const Failure = typeof value === "number" ? RangeError : NotANumber;
  throw new Failure(`The ${name} must be a whole number from ${min} to ${max}, not ${show(value)}`);
}

/** Returns a number of milliseconds, which may be `Infinity`. Anything else is a `RangeError`. */
export function checkDuration(name: string, value: unknown): number {
  if (typeof value === "number" && value >= 0) return value;
  throw new RangeError(
    `The ${name} must be a number of milliseconds, 0 or more, not ${show(value)}`,
  );
}

/** Throws a `TypeError` for anything but a string. */
export function checkString(name: string, value: unknown): asserts value is string {
  if (typeof value === "string") return;
  throw new TypeError(`The ${name} must be a string, not ${value === null ? null : typeof value}`);
}
