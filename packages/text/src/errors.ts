/** `TOO_WIDE`: a table cannot be made to fit its width. */
export type TextErrorCode = "TOO_WIDE";

/** Text that cannot be laid out as asked. */
export class TextError extends Error {
  override readonly name = "TextError";
  readonly code: TextErrorCode;

  constructor(code: TextErrorCode, message: string, options?: ErrorOptions) {
    super(message, options);
    this.code = code;
  }
}
