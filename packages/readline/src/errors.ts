import { brand, CodedError } from "@ttykit/common";

/** What a `ReadlineError` is about. A code stays the same in later versions. */
export type ReadlineErrorCode =
  /** A history reference such as `!foo` matches no entry. */
  | "EVENT_NOT_FOUND"
  /** The history file cannot be read, written or trimmed. A warning; `cause` is the system's error. */
  | "HISTORY_FILE_FAILED"
  /** A line from a pipe or file is longer than the limit. */
  | "LINE_TOO_LONG"
  /** The editor is already reading a line. */
  | "BUSY";

/** A failure of the editor or its history. `code` is stable; the message is for people. */
export class ReadlineError extends CodedError<ReadlineErrorCode> {
  /** Always `"ReadlineError"`. */
  override readonly name = "ReadlineError";

  static {
    brand(this, "ReadlineError.1");
  }
}
