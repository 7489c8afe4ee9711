export type TestingErrorCode = "TIMEOUT" | "KILLED" | "EXITED" | "OUTPUT_TOO_LONG";

/** A wait ran out of time, or a child of `withoutTty` ended without an answer. */
export class TestingError extends Error {
  override readonly name = "TestingError";
  readonly code: TestingErrorCode;
  /** With `KILLED`, the signal that ended the child. */
  readonly signal: NodeJS.Signals | undefined;
  /** With `EXITED`, the child's exit status. */
  readonly exitCode: number | undefined;

  constructor(
    code: TestingErrorCode,
    message: string,
    options: ErrorOptions & { signal?: NodeJS.Signals; exitCode?: number } = {},
  ) {
    super(message, options);
    this.code = code;
    this.signal = options.signal;
    this.exitCode = options.exitCode;
  }
}
