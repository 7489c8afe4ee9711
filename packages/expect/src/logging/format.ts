import type { ExitStatus, LogTarget, Size } from "../options";

/** One format of a session's events. All text has had its secrets masked. */
export interface LogFormat {
  readonly copiesTo?: LogTarget;
  output(text: string): void;
  note(text: string): void;
  input?(text: string): void;
  resize?(size: Size): void;
  exit?(status: ExitStatus): void;
  trace?(line: string): void;
}
