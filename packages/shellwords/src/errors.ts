import { brand, CodedError } from "@ttykit/common";

/** An open quote or a last backslash in a line, or a NUL in a word that is to be quoted. */
export type ShellwordsErrorCode = "UNCLOSED_QUOTE" | "TRAILING_BACKSLASH" | "NUL_CHARACTER";

/** A line that cannot be split, or a word that cannot be quoted. */
export class ShellwordsError extends CodedError<ShellwordsErrorCode> {
  /** Always `"ShellwordsError"`. */
  override readonly name = "ShellwordsError";
  /** Where the opening quote, the backslash or the NUL is, in UTF-16 units. */
  readonly offset: number;

  static {
    brand(this, "ShellwordsError.1");
  }

  constructor(code: ShellwordsErrorCode, message: string, offset: number, options?: ErrorOptions) {
    super(code, message, options);
    this.offset = offset;
  }
}
