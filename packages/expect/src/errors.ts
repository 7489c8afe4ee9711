import { brand, CodedError, describeError, errorCode } from "@ttykit/common";
import type { ExitStatus } from "./options";

/** What went wrong. A failed system call keeps its own code, such as `ENOENT` or `EACCES`. */
export type ExpectErrorCode =
  | "TIMEOUT"
  | "EOF"
  | "BUFFER_FULL"
  | "CLOSED"
  | "LINE_TOO_LONG"
  | "ECHO_ON"
  | "INCOMPLETE_INPUT"
  | "INVALID_RECORDING"
  | "UNSUPPORTED"
  | "SPAWN_FAILED"
  | `E${Uppercase<string>}`;

/** Every failure of this package that is not a mistake in the calling code. */
export class ExpectError extends CodedError<ExpectErrorCode> {
  /** `"ExpectError"`, or the name of a subclass. */
  override readonly name: string = "ExpectError";

  static {
    brand(this, "ExpectError.1");
  }
}

/** The state of a session when a wait failed. Secrets are masked. */
export interface WaitDetails {
  /** What was awaited, in words. */
  readonly awaited: string;
  /** The end of the unread output, or the whole screen, with controls made visible. */
  readonly output: string;
  /** How the program ended, or `null` if it has not. */
  readonly status: ExitStatus | null;
}

/** The time ran out. Nothing was consumed. */
export class ExpectTimeoutError extends ExpectError implements WaitDetails {
  /** Always `"ExpectTimeoutError"`. */
  override readonly name = "ExpectTimeoutError";
  /** What was awaited, in words. */
  readonly awaited: string;
  /** The end of the unread output, or the whole screen, with controls made visible. */
  readonly output: string;
  /** How the program ended, or `null` if it has not. */
  readonly status: ExitStatus | null;

  static {
    brand(this, "ExpectTimeoutError.1");
  }

  constructor(message: string, details: WaitDetails) {
    super("TIMEOUT", message);
    this.awaited = details.awaited;
    this.output = details.output;
    this.status = details.status;
  }
}

/** The output ended before what was awaited came. Nothing was consumed. */
export class ExpectEofError extends ExpectError implements WaitDetails {
  /** Always `"ExpectEofError"`. */
  override readonly name = "ExpectEofError";
  /** What was awaited, in words. */
  readonly awaited: string;
  /** The end of the unread output, or the whole screen, with controls made visible. */
  readonly output: string;
  /** How the program ended, or `null` if it has not. */
  readonly status: ExitStatus | null;

  static {
    brand(this, "ExpectEofError.1");
  }

  constructor(message: string, details: WaitDetails, options?: ErrorOptions) {
    super("EOF", message, options);
    this.awaited = details.awaited;
    this.output = details.output;
    this.status = details.status;
  }
}

/** Wraps a failed system call. `action` is the start of the message: "Cannot open x". */
export function systemError(action: string, cause: unknown): ExpectError {
  const code = errorCode(cause) ?? "EIO";
  return new ExpectError(code as ExpectErrorCode, `${action}: ${describeError(cause)}`, { cause });
}
