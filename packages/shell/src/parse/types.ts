import type { Node } from "../define/command";
import type { Slot } from "../define/parameters";
import { ShellError, type ShellErrorCode } from "../errors";

/** A token of a line, or a word from elsewhere, which has only a value. */
export interface Word {
  value: string;
  raw?: string;
  start?: number;
  end?: number;
}

/** The text that a parameter was given. */
export interface Given {
  slot: Slot;
  text: string;
  word: Word;
}

/** One command of the path from the root, with what its parameters were given. */
export interface Level {
  node: Node;
  given: Given[];
  /** The index of the word after its name. Absent for the levels of the current mode. */
  after?: number;
}

/** Wording a problem can be slow, and colouring a line needs none. */
export interface Problem {
  code: ShellErrorCode;
  message(): string;
  word?: Word;
  /** What a question could supply. */
  missing?: { level: Level; slot?: Slot };
}

export function toError({ code, message, word }: Problem): ShellError {
  const { start, end } = word ?? {};
  const range = start === undefined || end === undefined ? undefined : { start, end };
  return new ShellError(code, message(), { range });
}

/** All that parsing depends on, apart from the words. */
export interface Grammar {
  /** The root, and the groups down to the current mode. */
  mode: readonly Level[];
  state: unknown;
  abbreviations: boolean;
  /** Hold the shell's own options: those accepted anywhere, and those before any command. */
  anywhere?: Node;
  leading?: Node;
  /** A word too many begins the next command. */
  chain?: boolean;
}

export interface Parse {
  levels: Level[];
  /** The last of `levels`. */
  leaf: Level;
  /** What the shell's own options were given. */
  builtin: Given[];
  problems: Problem[];
  /** The words that name commands and options. */
  names: { word: Word; role: "command" | "option" }[];
  /** Whether a command was named, so that the modes around the leaf are no longer searched. */
  named: boolean;
  /** Whether a word with a dash would now be an argument. */
  optionsEnded: boolean;
  /** The option whose value should come next. */
  awaiting?: Slot;
  /** Parsing stopped at a command that has to be loaded. */
  unloaded?: Node;
  /** Parsing stopped at a word that is no command: that word and those after it. */
  unknown?: Word[];
  /** The words of the commands that are chained after this one. */
  next?: Word[];
}

export const pathOf = (levels: readonly Level[]) => levels.slice(1).map(({ node }) => node.name);
