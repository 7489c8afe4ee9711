import type { PromptSettings } from "@ttykit/prompt";
import type { Input } from "@ttykit/terminal";
import type { Context, Prompts } from "../types/context";

/**
 * The program that runs a command in place of a person, by `--json` or by `call`. It takes values
 * where a person would see text, and it has no terminal to be asked on.
 */
export interface CallingProgram {
  /** Takes a value of a stream. A nested line's values go to its handler, so there it is absent. */
  onItem?(value: unknown): unknown;
  /** Told that the handler gave a stream, which may be empty. */
  onStream?(): void;
  /** It reads a failure from the result, so none is printed. A nested line's is printed. */
  takesFailures?: boolean;
  /** The questions that a handler gets. `ordinary` makes the usual ones, with more settings. */
  prompts(ordinary: (settings: PromptSettings) => Prompts): Prompts;
  /** What `lend` gives in place of the shell's input. */
  input?: Input;
}

/** Runs a handler, which `wrapped` puts inside its checks and wrappers, and deals with its value. */
export type Present = (
  context: Context,
  handler: () => unknown,
  wrapped: (handler: () => unknown) => unknown,
) => Promise<unknown>;
