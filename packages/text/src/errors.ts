import { brand, CodedError } from "@ttykit/common";

/** `TOO_WIDE`: a table cannot be made to fit its width. */
export type TextErrorCode = "TOO_WIDE";

/** Text that cannot be laid out as asked. */
export class TextError extends CodedError<TextErrorCode> {
  /** Always `"TextError"`. */
  override readonly name = "TextError";

  static {
    brand(this, "TextError.1");
  }
}
