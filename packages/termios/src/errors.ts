/** The system's own error names, such as `ENOTTY` and `EBADF`, and this package's. */
export type TermiosErrorCode =
  `E${Uppercase<string>}` | "INVALID_ARGUMENT" | "LINE_TOO_LONG" | "NOT_APPLIED" | "UNSUPPORTED";

/** A system call failed, the driver refused a setting, or `stty` was given a bad argument. */
export class TermiosError extends Error {
  override readonly name = "TermiosError";
  readonly code: TermiosErrorCode;
  /** The call that failed, such as `tcgetattr`, if one did. */
  readonly syscall: string | undefined;

  constructor(
    code: TermiosErrorCode,
    message: string,
    options: { syscall?: string; cause?: unknown } = {},
  ) {
    super(message, options);
    this.code = code;
    this.syscall = options.syscall;
  }
}
