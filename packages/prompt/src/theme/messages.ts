/** Every word that a question shows of its own accord. */
export interface Messages {
  /** A confirm's word for true. Its first letter is the key. Default: "Yes". */
  yes: string;
  /** A confirm's word for false. Its first letter is the key. Default: "No". */
  no: string;
  /** Stands for an answer in which nothing was chosen. Default: "None". */
  none: string;
  /** Stands for a secret answer in the transcript and in plain output. Default: "(hidden)". */
  hidden: string;
  /** Left under a question that ended with no answer. Default: "Cancelled". */
  cancelled: string;
  /** Left under a question whose time ran out. Default: "Timed out". */
  timedOut: string;
  /** Shown while choices load. Default: "Loading". */
  loading: string;
  /** Shown when a filter leaves no choices. Default: "No matches". */
  noMatches: string;
  /** How a task ended well, where there are no symbols. Default: "done". */
  done: string;
  /** How a task ended badly, where there are no symbols. Default: "failed". */
  failed: string;
  /** How a task ended that had nothing to do. Default: "skipped". */
  skipped?: string;
  /** How a task ended that was stopped, or never started. Default: "cancelled". */
  stopped?: string;
  /** Follows a progress bar. Default: `{time} left`. */
  timeLeft?(time: string): string;
  /** Stands for the oldest of a failed task's lines. Default: `{count} earlier lines dropped`. */
  dropped?(count: number): string;
  /** Goes before a warning, where there are no symbols. Default: "Warning". */
  warning: string;
  /** Goes before an error, where there are no symbols. Default: "Error". */
  error: string;
  /** Marks a choice that cannot be chosen. Default: "unavailable". */
  disabled: string;
  /** Counts the choices that are out of view. Default: `{count} more`. */
  more(count: number): string;
  /** Counts the selected choices. Default: `{count} selected`. */
  selected(count: number): string;

  /** Asks for a line under a plain list of choices. Default: "Choose". */
  choose: string;
  /** Under a select. Default: "arrows move". */
  moveHint: string;
  /** Under a list that can be filtered. Default: "type to filter". */
  filterHint: string;
  /** Under a multiselect. Default: "space selects". */
  toggleHint: string;
  /** Under any list. Default: "enter accepts". */
  acceptHint: string;
  /** Under a question that can go back. Default: "esc goes back". */
  backHint: string;
  /** Under a question that Esc leaves. Default: "esc cancels". */
  cancelHint?: string;
  /** Under a `key` question with no choices. Default: "press any key". */
  anyKeyHint?: string;
  /** Beside a plain question that can go back. Default: "< goes back". */
  plainBackHint: string;
  /** Beside a question that takes several typed choices. Default: "separate with commas". */
  severalHint: string;
  /** Under text of several lines. Default: "an empty line finishes". */
  multilineHint: string;
  /** Under text that is written in `$EDITOR`. Default: "enter opens your editor, then accepts". */
  editorHint: string;
  /** Labels the help key of a `key` question. Default: "help". */
  helpHint: string;
  /** Beside a password's second entry. Default: "type it again". */
  repeatPassword: string;

  /** Refuses an answer when no reason is given. Default: "That answer is not valid". */
  invalid: string;
  /** Refuses an empty answer. Default: "An answer is required". */
  required: string;
  /** Refuses a password's second entry. Default: "The two entries differ; start again". */
  passwordsDiffer: string;
  /** Refuses what is no decimal number. Default: "Enter a number, such as 42 or 1.5". */
  notNumber: string;
  /** Refuses what is no whole number. Default: "Enter a whole number, such as 42". */
  notInteger: string;
  /**
   * Refuses a number that JavaScript would round, or turn into zero or infinity. Default: "That
   * number cannot be held exactly".
   */
  inexact: string;
  /** Refuses a number below `min`. Default: `Enter {min} or more`. */
  tooSmall(min: number): string;
  /** Refuses a number above `max`. Default: `Enter {max} or less`. */
  tooLarge(max: number): string;
  /** Refuses a confirm's answer. Default: `Answer {yes} or {no}`. */
  notYesOrNo(yes: string, no: string): string;
  /** Refuses a name that no choice has. Default: `"{answer}" is not one of the choices`. */
  notChoice(answer: string): string;
  /** Refuses a name that fits several choices. Default: `"{answer}" could be {matches}`. */
  ambiguous(answer: string, matches: readonly string[]): string;
  /** Refuses a disabled choice. Default: `"{label}" is not available`. */
  unavailable(label: string): string;
  /**
   * Refuses a submenu where one of its items is needed. Default: `"{label}" is a menu; name an item
   * of it, as in "{label}/{marker}"`.
   */
  incomplete(label: string, marker: string): string;
  /** Refuses fewer choices than `min`. Default: `Choose at least {min}`. */
  tooFew(min: number): string;
  /** Refuses more choices than `max`. Default: `Choose at most {max}`. */
  tooMany(max: number): string;
  /** The refusal of `rules.letters`. Default: "Use letters only". */
  notLetters: string;
  /** The refusal of `rules.alphanumeric`. Default: "Use letters and digits only". */
  notAlphanumeric: string;
  /** The refusal of `rules.pattern`. Default: `The answer must match {pattern}`. */
  noMatch(pattern: string): string;
  /** The refusal of `rules.oneOf`. Default: `Enter one of: {allowed}`. */
  notOneOf(allowed: readonly string[]): string;
  /** Refuses a path that leads nowhere. Default: `"{path}" does not exist`. */
  noSuchPath(path: string): string;
  /** Refuses a path that cannot be looked at. Default: `"{path}" cannot be reached ({code})`. */
  badPath(path: string, code: string): string;
  /** Refuses a directory where a file is needed. Default: `"{path}" is not a file`. */
  notFile(path: string): string;
  /** Refuses a file where a directory is needed. Default: `"{path}" is not a directory`. */
  notDirectory(path: string): string;
}

export const ENGLISH: Required<Messages> = {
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
  skipped: "skipped",
  stopped: "cancelled",
  timeLeft: (time) => `${time} left`,
  dropped: (count) => `${count} earlier lines dropped`,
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
  cancelHint: "esc cancels",
  anyKeyHint: "press any key",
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
