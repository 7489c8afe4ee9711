import { brand, CodedError, checkOptions, type OptionRules } from "@ttykit/common";

/**
 * `TIMEOUT`: a wait or a child ran out of time. `KILLED` and `EXITED`: a child ended before its
 * function returned. `OUTPUT_TOO_LONG`: a child produced more than 64 MB.
 */
export type TestingErrorCode = "TIMEOUT" | "KILLED" | "EXITED" | "OUTPUT_TOO_LONG";

interface TestingErrorOptions extends ErrorOptions {
  /** The signal that ended the child. The default is none. */
  signal?: NodeJS.Signals;
  /** The child's exit status. The default is none. */
  exitCode?: number;
}

const OPTIONS: OptionRules<TestingErrorOptions> = { cause: true, signal: true, exitCode: true };

/** A wait ran out of time, or a child of `withoutTty` ended without an answer. */
export class TestingError extends CodedError<TestingErrorCode> {
  /** Always `"TestingError"`. */
  override readonly name = "TestingError";
  /** With `KILLED`, the signal that ended the child. */
  readonly signal: NodeJS.Signals | undefined;
  /** With `EXITED`, the child's exit status. */
  readonly exitCode: number | undefined;

  constructor(code: TestingErrorCode, message: string, options: TestingErrorOptions = {}) {
    super(code, message, options);
    // A subclass may pass on options of its own.
    if (Object.getPrototypeOf(new.target) === CodedError)
      checkOptions("TestingError", options, OPTIONS);
    this.signal = options.signal;
    this.exitCode = options.exitCode;
  }

  static {
    brand(this, "TestingError.1");
  }
}
