import { brand, CodedError } from "@ttykit/common";

/**
 * `NO_TERMINAL`: the process has no controlling terminal to open. `LINE_TOO_LONG`: a plain line is
 * past its limit.
 */
export type TerminalErrorCode = "NO_TERMINAL" | "LINE_TOO_LONG";

/** A terminal that cannot be opened, or a line that cannot be read. */
export class TerminalError extends CodedError<TerminalErrorCode> {
  /** Always `"TerminalError"`. */
  override readonly name = "TerminalError";

  static {
    brand(this, "TerminalError.1");
  }
}

/** The user pressed Ctrl-C. In raw mode that is a key, and no signal is sent. */
export class InterruptError extends CodedError<"INTERRUPTED"> {
  /** Always `"InterruptError"`. */
  override readonly name = "InterruptError";

  static {
    brand(this, "InterruptError.1");
  }

  constructor(message = "Interrupted", options?: ErrorOptions) {
    super("INTERRUPTED", message, options);
  }
}
