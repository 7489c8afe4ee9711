import { checkOptions, type OptionRules } from "@ttykit/common";
import { Scanner, windowsSyntax } from "./scanner";

/** The options of `split`. */
export interface SplitOptions {
  /** An unquoted `#` at the start of a word hides the rest of its line. Default false. */
  comments?: boolean;
  /**
   * A backslash is an ordinary character, also between double quotes and at the end, so that
   * `C:\users\` and `\\host\share` are words as typed. Default false, on every system.
   */
  windows?: boolean;
}

const RULES: OptionRules<SplitOptions> = { comments: true, windows: true };

/**
 * The words of a line under POSIX quoting. Nothing is expanded or run, and operators such as `;`
 * are ordinary characters. Throws `ShellwordsError` for an open quote or a trailing backslash.
 *
 * @example
 * ```ts
 * import { split } from "@ttykit/shellwords";
 *
 * split(`cp "my file" backup/`); // ["cp", "my file", "backup/"]
 * ```
 */
export function split(line: string, options?: SplitOptions): string[] {
  checkOptions("split", options, RULES);
  const scanner = new Scanner(line, options?.windows ? windowsSyntax() : undefined);
  const comments = options?.comments === true;
  const words: string[] = [];
  while (scanner.skipBlanks()) {
    if (!(comments && scanner.skipComment())) words.push(scanner.word());
  }
  scanner.assertClosed();
  return words;
}
