/** The base of every package's error class: an `Error` with a `code` that programs can rely on. */
export class CodedError<Code extends string> extends Error {
  /** What went wrong. A code stays the same in later versions, whereas a message may change. */
  readonly code: Code;

  constructor(code: Code, message: string, options?: ErrorOptions) {
    super(message, options);
    this.code = code;
  }
}
