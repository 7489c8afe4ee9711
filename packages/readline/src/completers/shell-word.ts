import { checkChoice } from "@ttykit/common";
import { tokenAt } from "@ttykit/shellwords";

/** The part of a line that a completion replaces, and the unquoted text that it has to start with. */
export interface TypedPrefix {
  start: number;
  end: number;
  prefix: string;
}

/** The shell word at the cursor. All of the range is in the prefix, so nothing typed is lost. */
export function shellWordAt(line: string, cursor: number): TypedPrefix {
  const whole = tokenAt(line, cursor);
  // An open quote seems to take in the rest of the line, and at a word's start a new one begins.
  const cut = whole.tokens.some((token) => token.open) || whole.token.start === cursor;
  const { start, end, value } = cut ? tokenAt(line.slice(0, cursor), cursor).token : whole.token;
  return { start, end, prefix: value };
}

export function checkQuoting(quoting: string): void {
  checkChoice("quoting", quoting, ["shell", "none"]);
}
