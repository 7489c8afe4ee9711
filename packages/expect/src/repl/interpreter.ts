import { ExpectError } from "../errors";
import type { WaitOptions } from "../options";

/** What some code printed, and how it ended. */
export interface ReplResult {
  /** Plain text from stdout and stderr: no echo, prompt, escape sequences or last newline. */
  readonly output: string;
  /**
   * A shell's status after the last command. In Python and Node, 1 if anything threw and else 0.
   * With a `prompt` of your own it is `null`.
   */
  readonly status: number | null;
}

/** One way to know where an interpreter's answers end. Its methods are called one at a time. */
export interface Interpreter {
  /** Resolves when it is ready for code. */
  start(): Promise<void>;
  /** The code's lines end in LF, and it has no last newline. */
  enter(code: string, options: WaitOptions): Promise<ReplResult>;
  /** Interrupts what a failed call left going. */
  recover(options: WaitOptions): Promise<void>;
}

/** Whatever the session's own defaults are, a REPL reads plain text as it is. */
export const EXACT = { strip: true, ignoreCase: false } as const;

export function incompleteInput(): ExpectError {
  return new ExpectError("INCOMPLETE_INPUT", "The code ends inside a quote, bracket or block");
}
