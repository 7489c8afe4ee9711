/**
 * How a command, a line or a script ended. A failure is a result too, and never a rejection, so
 * that a prompt, a script and a caller can each decide whether to go on.
 */
export interface Result {
  /** 0, 1 for a failure, 2 for wrong usage, 130 for an interrupt, or the command's own. */
  status: number;
  /** The names of the last command and its parents, as far as they were recognised. */
  path: string[];
  /** What its handler returned. */
  value?: unknown;
  /** What it threw, or why it could not run. This has been reported already. */
  error?: unknown;
  /** Set if `exit` was called. */
  exited?: true;
}

/** A result, with what was printed. */
export interface CapturedResult extends Result {
  /** What was written to `out`. */
  output: string;
  /** What was written to `err`, with the report of any error. */
  errorOutput: string;
}
