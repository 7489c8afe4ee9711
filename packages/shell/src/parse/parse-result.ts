import { quote } from "@ttykit/shellwords";
import type { CommandNode } from "../define/command";
import type { ParameterSlot } from "../define/parameters";
import { ShellError, type ShellErrorCode } from "../errors";
import { describeLookalike } from "./lookalikes";

/** A token of a line, or a word from elsewhere, which has only a value. */
export interface Word {
  value: string;
  raw?: string;
  start?: number;
  end?: number;
  /** It is the answer to a question. */
  asked?: boolean;
}

/** Words as a line that would give them. */
export const lineOf = (words: readonly Word[]) =>
  words.map(({ value, raw }) => raw ?? quote(value)).join(" ");

/** The text that a parameter was given. */
export interface GivenValue {
  slot: ParameterSlot;
  text: string;
  word: Word;
  /** Which of an option's names was used. */
  name?: string;
  /** It came as one value, so a separator in it is only text. */
  whole?: boolean;
}

/**
 * One command of the path from the root, with the text that its own parameters were given.
 * `interface eth0 show` has three: the root, `interface` with `eth0`, and `show`. A mode is the
 * start of such a path, kept for the lines that follow.
 */
export interface ParsedCommand {
  node: CommandNode;
  given: GivenValue[];
  /** The index of the word after its name. Absent for the commands of the current mode. */
  after?: number;
}

/** Wording a problem can be slow, and colouring a line needs none. */
export interface Problem {
  code: ShellErrorCode;
  message(): string;
  word?: Word;
  /** The parameter at fault, where no word shows it. */
  slot?: ParameterSlot;
  /** A word that may be the cause, because a character in it is not what it seems. */
  suspect?: Word;
  /** The message names such a character itself. */
  explained?: boolean;
  /** What a question could supply. */
  missing?: { parsed: ParsedCommand; slot?: ParameterSlot };
}

export function toError(problem: Problem, parse?: ParseResult): ShellError {
  const { code, message, word, suspect, explained } = problem;
  const { start, end } = word ?? {};
  const range = start === undefined || end === undefined ? undefined : { start, end };
  const isTrusted = explained || (code === "INVALID_VALUE" && word?.raw?.match(/^['"]/));
  const odd = !isTrusted && describeLookalike((suspect ?? word)?.value ?? "", true);
  const parameter = parameterOf(problem, parse);
  return new ShellError(code, odd ? `${message()} (found ${odd})` : message(), {
    range,
    parameter,
  });
}

function parameterOf({ code, word, slot, missing }: Problem, parse?: ParseResult) {
  if (code === "UNKNOWN_OPTION") return word?.value.split("=", 1)[0];
  const given = parse?.path.flatMap(({ given }) => given).find((each) => each.word === word);
  const awaited = code === "MISSING_VALUE" ? parse?.awaiting : undefined;
  return (slot ?? missing?.slot ?? given?.slot ?? awaited)?.key;
}

/**
 * The place of each word of one command, with any problems. Parsing runs nothing and does not throw
 * for wrong words, so the same result serves a half-typed line, for completion and colours, and a
 * finished one, for a plan.
 */
export interface ParseResult {
  words: readonly Word[];
  /** The root, and the commands down to the one that the words name. */
  path: ParsedCommand[];
  /** The last of `path`. */
  leaf: ParsedCommand;
  /** What the shell's own options were given. */
  builtinOptions: GivenValue[];
  /** Whether `--json` was given. It is not among `builtinOptions`. */
  json?: boolean;
  problems: Problem[];
  /** The words that name commands and options. */
  names: { word: Word; role: "command" | "option" }[];
  /** Whether a command was named, so that the modes around the leaf are no longer searched. */
  named: boolean;
  /** Whether a word with a dash would now be an argument. */
  optionsEnded: boolean;
  /** The option whose value should come next. */
  awaiting?: ParameterSlot;
  /** Parsing stopped at a command that has to be loaded, or at a word that may be its alias. */
  unloaded?: Pick<CommandNode, "load">;
  /** A `variadic` option that would take the next word. */
  collecting?: ParameterSlot;
  /** Parsing stopped at a word that is no command: that word and those after it. */
  unknown?: Word[];
  /** The words of the commands that are chained after this one. */
  next?: Word[];
}

export const commandNames = (path: readonly ParsedCommand[]) =>
  path.slice(1).map(({ node }) => node.name);
