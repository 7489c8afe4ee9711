/** Every word that a question shows of its own accord. */
export interface Messages {
  yes: string;
  no: string;
  /** Stands for an answer in which nothing was chosen. */
  none: string;
  /** Stands for a secret answer in the transcript and in plain output. */
  hidden: string;
  cancelled: string;
  timedOut: string;
  loading: string;
  noMatches: string;
  /** How a task ended, where there are no symbols. */
  done: string;
  failed: string;
  /** Goes before a warning, where there are no symbols. */
  warning: string;
  /** Goes before an error, where there are no symbols. */
  error: string;
  /** Marks a choice that cannot be chosen. */
  disabled: string;
  more(count: number): string;
  selected(count: number): string;

  /** Asks for a line under a plain list of choices. */
  choose: string;
  moveHint: string;
  filterHint: string;
  toggleHint: string;
  acceptHint: string;
  backHint: string;
  plainBackHint: string;
  severalHint: string;
  multilineHint: string;
  editorHint: string;
  helpHint: string;
  repeatPassword: string;

  invalid: string;
  required: string;
  passwordsDiffer: string;
  notNumber: string;
  notInteger: string;
  /** A number that JavaScript would round, or turn into zero or infinity. */
  inexact: string;
  tooSmall(min: number): string;
  tooLarge(max: number): string;
  notYesOrNo(yes: string, no: string): string;
  notChoice(answer: string): string;
  ambiguous(answer: string, matches: readonly string[]): string;
  unavailable(label: string): string;
  /** A submenu was named where one of its items is needed. */
  incomplete(label: string, marker: string): string;
  tooFew(min: number): string;
  tooMany(max: number): string;
  notLetters: string;
  notAlphanumeric: string;
  noMatch(pattern: string): string;
  notOneOf(allowed: readonly string[]): string;
  noSuchPath(path: string): string;
  badPath(path: string, code: string): string;
  notFile(path: string): string;
  notDirectory(path: string): string;
}

export const ENGLISH: Messages = {
  yes: "Yes",
  no: "No",
  none: "None",
  hidden: "(hidden)",
  cancelled: "Cancelled",
  timedOut: "Timed out",
  loading: "Loading",
  noMatches: "No matches",
  done: "done",
  failed: "failed",
  warning: "Warning",
  error: "Error",
  disabled: "unavailable",
  more: (count) => `${count} more`,
  selected: (count) => `${count} selected`,

  choose: "Choose",
  moveHint: "arrows move",
  filterHint: "type to filter",
  toggleHint: "space selects",
  acceptHint: "enter accepts",
  backHint: "esc goes back",
  plainBackHint: "< goes back",
  severalHint: "separate with commas",
  multilineHint: "an empty line finishes",
  editorHint: "enter opens your editor, then accepts",
  helpHint: "help",
  repeatPassword: "type it again",

  invalid: "That answer is not valid",
  required: "An answer is required",
  passwordsDiffer: "The two entries differ; start again",
  notNumber: "Enter a number, such as 42 or 1.5",
  notInteger: "Enter a whole number, such as 42",
  inexact: "That number cannot be held exactly",
  tooSmall: (min) => `Enter ${min} or more`,
  tooLarge: (max) => `Enter ${max} or less`,
  notYesOrNo: (yes, no) => `Answer ${yes} or ${no}`,
  notChoice: (answer) => `"${answer}" is not one of the choices`,
  ambiguous: (answer, matches) => `"${answer}" could be ${matches.join(" or ")}`,
  unavailable: (label) => `"${label}" is not available`,
  incomplete: (label, marker) =>
    `"${label}" is a menu; name an item of it, as in "${label}/${marker}"`,
  tooFew: (min) => `Choose at least ${min}`,
  tooMany: (max) => `Choose at most ${max}`,
  notLetters: "Use letters only",
  notAlphanumeric: "Use letters and digits only",
  noMatch: (pattern) => `The answer must match ${pattern}`,
  notOneOf: (allowed) => `Enter one of: ${allowed.join(", ")}`,
  noSuchPath: (path) => `"${path}" does not exist`,
  badPath: (path, code) => `"${path}" cannot be reached (${code})`,
  notFile: (path) => `"${path}" is not a file`,
  notDirectory: (path) => `"${path}" is not a directory`,
};
