import type { Completer, CompletionRequest, Highlight } from "@ttykit/readline";
import type { Context } from "./context";

/**
 * What a console reads besides commands, such as SQL. Its text is never cut into words: quotes,
 * `#`, `;`, `|` and `>` are the language's own. Commands then begin with a prefix.
 *
 * @example
 * ```ts
 * import { createShell } from "@ttykit/shell";
 *
 * await createShell({
 *   name: "shout",
 *   language: {
 *     isComplete: (text) => text.trimEnd().endsWith(";"),
 *     evaluate: (text, { out }) => out.print(text.toUpperCase()),
 *   },
 * }).main();
 * ```
 */
export interface Language<State = unknown, Options = unknown> {
  /** What a line of commands begins with, such as `\` or `:`. Default `"."`. */
  prefix?: string;
  /**
   * Asked at the end of each line, with the lines so far. While it answers false, the statement
   * goes on. Default: every line is a statement.
   */
  isComplete?(text: string, state: State): boolean;
  /**
   * Runs a statement, as a command's `run` does. The last one of a script may be incomplete. A
   * `ShellError` with a `range` in the text gets carets at the prompt, and its line in a script.
   */
  evaluate(text: string, context: Context<State, unknown, Options>): unknown;
  /** Asked on Tab, with the whole statement as `line`. Default: nothing is completed. */
  complete?(request: CompletionRequest, state: State): ReturnType<Completer>;
  /** Asked at each drawing for the ranges of the statement to style. Default: none. */
  highlight?(text: string, state: State): readonly Highlight[];
}
