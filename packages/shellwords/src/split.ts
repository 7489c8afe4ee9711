import { Scanner } from "./scanner";

export interface SplitOptions {
  /** An unquoted `#` at the start of a word hides the rest of its line. Default false. */
  comments?: boolean;
}

/**
 * The words of a line under POSIX quoting. Nothing is expanded or run, and operators such as `;`
 * are ordinary characters. Throws `ShellwordsError` for an open quote or a trailing backslash.
 */
export function split(line: string, options?: SplitOptions): string[] {
  const scanner = new Scanner(line);
  const comments = options?.comments === true;
  const words: string[] = [];
  while (scanner.skipBlanks()) {
    if (!(comments && scanner.skipComment())) words.push(scanner.word());
  }
  scanner.assertClosed();
  return words;
}
