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
export class ExpectError extends Error {
  override readonly name: string = "ExpectError";
  readonly code: ExpectErrorCode;

  constructor(code: ExpectErrorCode, message: string, options?: ErrorOptions) {
    super(message, options);
    this.code = code;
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
  override readonly name = "ExpectTimeoutError";
  readonly awaited: string;
  readonly output: string;
  readonly status: ExitStatus | null;

  constructor(message: string, details: WaitDetails) {
    super("TIMEOUT", message);
    this.awaited = details.awaited;
    this.output = details.output;
    this.status = details.status;
  }
}

/** The output ended before what was awaited came. Nothing was consumed. */
export class ExpectEofError extends ExpectError implements WaitDetails {
  override readonly name = "ExpectEofError";
  readonly awaited: string;
  readonly output: string;
  readonly status: ExitStatus | null;

  constructor(message: string, details: WaitDetails, options?: ErrorOptions) {
    super("EOF", message, options);
    this.awaited = details.awaited;
    this.output = details.output;
    this.status = details.status;
  }
}

const REASONS: Record<string, string> = {
  ENOENT: "no such file or directory",
  EACCES: "permission denied",
  ENOTDIR: "not a directory",
  EISDIR: "it is a directory",
};

export function errorCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

/** Wraps a failed system call. `action` is the start of the message: "Cannot open x". */
export function systemError(action: string, cause: unknown): ExpectError {
  const code = errorCode(cause) ?? "EIO";
  const reason = REASONS[code] ? `${REASONS[code]} (${code})` : (cause as Error).message;
  return new ExpectError(code as ExpectErrorCode, `${action}: ${reason}`, { cause });
}
