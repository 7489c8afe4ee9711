import { checkChoice } from "@ttykit/common";
import { tokenAt } from "@ttykit/shellwords";

export const SHELL_OPERATORS = ["&&", "||", ">>", "<<", ";", "|", "&", "<", ">", "(", ")"];

/** How shell words are quoted here. On Windows a backslash separates folders, and escapes nothing. */
export const shellRule = () => ({ windows: globalThis.process?.platform === "win32" });

/** A name as it is compared when case is ignored, and with `mapCase` the kind of dash too. */
export function foldName(name: string, ignoreCase: boolean | undefined, mapCase?: boolean): string {
  if (!ignoreCase) return name;
  return mapCase ? name.toLowerCase().replaceAll("_", "-") : name.toLowerCase();
}

/** The part of a line that a completion replaces, and the unquoted text that it has to start with. */
export interface TypedPrefix {
  start: number;
  end: number;
  prefix: string;
}

/** The shell word at the cursor. All of the range is in the prefix, so nothing typed is lost. */
export function shellWordAt(line: string, cursor: number): TypedPrefix {
  const whole = tokenAt(line, cursor, shellRule());
  // An open quote seems to take in the rest of the line, and at a word's start a new one begins.
  const cut = whole.tokens.some((token) => token.open) || whole.token.start === cursor;
  const { start, end, value } = cut
    ? tokenAt(line.slice(0, cursor), cursor, shellRule()).token
    : whole.token;
  return { start, end, prefix: value };
}

export function checkQuoting(quoting: string): void {
  checkChoice("quoting", quoting, ["shell", "none"]);
}
