export type ShellwordsErrorCode = "UNCLOSED_QUOTE" | "TRAILING_BACKSLASH" | "NUL_CHARACTER";

/** A line that cannot be split, or a word that cannot be quoted. */
export class ShellwordsError extends Error {
  override readonly name = "ShellwordsError";
  readonly code: ShellwordsErrorCode;
  /** Where the opening quote, the backslash or the NUL is. */
  readonly offset: number;

  constructor(code: ShellwordsErrorCode, message: string, offset: number, options?: ErrorOptions) {
    super(message, options);
    this.code = code;
    this.offset = offset;
  }
}

export function assertString(value: unknown, name: string): asserts value is string {
  if (typeof value === "string") return;
  throw new TypeError(`The ${name} must be a string, not ${value === null ? null : typeof value}`);
}
