export type TerminalErrorCode = "NO_TERMINAL" | "LINE_TOO_LONG";

export class TerminalError extends Error {
  override readonly name = "TerminalError";
  readonly code: TerminalErrorCode;

  constructor(code: TerminalErrorCode, message: string, options?: ErrorOptions) {
    super(message, options);
    this.code = code;
  }
}

/** The user pressed Ctrl-C. In raw mode that is a key, and no signal is sent. */
export class InterruptError extends Error {
  override readonly name = "InterruptError";
  readonly code = "INTERRUPTED";

  constructor(message = "Interrupted", options?: ErrorOptions) {
    super(message, options);
  }
}
