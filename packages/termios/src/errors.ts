import { brand, CodedError, checkOptions, type OptionRules } from "@ttykit/common";

/** The system's own error names, such as `ENOTTY` and `EBADF`, and this package's. */
export type TermiosErrorCode =
  `E${Uppercase<string>}` | "INVALID_ARGUMENT" | "LINE_TOO_LONG" | "NOT_APPLIED" | "UNSUPPORTED";

interface TermiosErrorOptions {
  /** The call that failed. The default is none. */
  syscall?: string;
  /** The error that led to this one. The default is none. */
  cause?: unknown;
  /** The bytes that a serial line did not send. The default is none. */
  unsent?: number;
}

const OPTIONS: OptionRules<TermiosErrorOptions> = { syscall: true, cause: true, unsent: true };

/** A system call failed, the driver refused a setting, or `stty` was given a bad argument. */
export class TermiosError extends CodedError<TermiosErrorCode> {
  /** Always `"TermiosError"`. */
  override readonly name = "TermiosError";
  /** The call that failed, such as `tcgetattr`, if one did. */
  readonly syscall: string | undefined;
  /** How many bytes were dropped, when closing a serial line has timed out. */
  declare readonly unsent?: number;

  constructor(code: TermiosErrorCode, message: string, options: TermiosErrorOptions = {}) {
    super(code, message, options);
    // A subclass may pass on options of its own.
    if (Object.getPrototypeOf(new.target) === CodedError)
      checkOptions("TermiosError", options, OPTIONS);
    this.syscall = options.syscall;
    if (options.unsent !== undefined) this.unsent = options.unsent;
  }

  static {
    brand(this, "TermiosError.1");
  }
}
