import type { Output } from "@ttykit/terminal";

/** A JSON Schema, in the dialect of 2020-12. */
export type JsonSchema = Readonly<Record<string, unknown>>;

/** A command and all below it, as plain data. Secrets and their defaults are left out. */
export interface CommandDescription {
  /** The word that runs it. For the root, the program's name. */
  name: string;
  /** The names from below the root down to it, as `call` takes them. */
  path: string[];
  /** Other words that run it. */
  aliases: string[];
  /** Its one line of help, or `""`. */
  summary: string;
  /** Its paragraphs of help, or `""`. */
  description: string;
  /** Command lines that show its use. */
  examples: string[];
  /** The program's version. Only the root has it. */
  version?: string;
  /** The heading that help lists it under, if it has one. */
  category?: string;
  /** Whether it has a handler. A group may have none. */
  runnable: boolean;
  /** Whether it comes with the shell, as `help` does. */
  builtin: boolean;
  /** Whether help leaves out it or a group above it. */
  hidden: boolean;
  /** Whether it, or a group above it, says that it needs a person at a terminal. */
  needsTerminal: boolean;
  /** Whether it changes nothing, if its definition says. */
  readOnly?: boolean;
  /** Whether it may destroy or overwrite something, if its definition says. */
  destructive?: boolean;
  /** Its parameters and its parents', in the order that they are typed. */
  parameters: {
    /** Its property in `inputSchema`. */
    name: string;
    /** How it is given on a command line. */
    kind: "argument" | "option";
    /** An option's names, with their dashes. */
    flags: string[];
  }[];
  /** The object of values that `call` takes. */
  inputSchema: JsonSchema;
  /** Its value, or each value of its stream. `{}` allows anything. */
  outputSchema: JsonSchema;
  /** Whether it gives a stream of values. */
  stream: boolean;
  /** Why a lazy command could not be loaded. It then has only what stands beside `load`. */
  loadError?: string;
  /** Its subcommands. */
  commands: CommandDescription[];
}

/** A failure as data. `--json` prints it under the key `error`. */
export interface ErrorDescription {
  /** The error's own code, such as `INVALID_VALUE` or `ENOENT`, or else `FAILED`. */
  code: string;
  /** For people. It is not cut, wrapped or coloured. */
  message: string;
  /** The exit status. */
  status: number;
  /** The names of the command and its parents, as far as they were recognised. */
  path: string[];
  /** The key of the argument or option at fault, or an unknown option as it was given. */
  parameter?: string;
  /** The command, option or value that was probably meant. */
  suggestion?: string;
  /** The messages of the errors that caused it, outermost first. */
  causes?: string[];
}

/** A handler's question, for a program that can put it to its own user. */
export interface CallQuestion {
  /** The question, as plain text. After a refused answer it starts with the reason. */
  message: string;
  /** The answer: a string, a number, a boolean, one of an `enum`, or an array of those. */
  schema: JsonSchema;
}

/** How far a handler's spinner or progress bar has come. */
export interface CallProgress {
  /** What it is doing. */
  message: string;
  /** How much of `total` is done. A spinner has neither. */
  done?: number;
  /** How much there is to do. */
  total?: number;
}

/** For one call of `call`. */
export interface CallOptions {
  /** Where `out` goes. Default: the shell's output. */
  output?: Output;
  /** Where `err` goes. A failure is not printed. Default: the shell's error output. */
  errorOutput?: Output;
  /** Aborting stops the command, and rejects with the signal's reason. */
  signal?: AbortSignal;
  /**
   * Answers the handler's questions. It is never asked for a secret. Default: a question takes its
   * default, or fails with `NO_ANSWER`.
   */
  ask?(question: CallQuestion): unknown;
  /** Told when the handler's spinner or progress bar changes. Default: none. */
  onProgress?(progress: CallProgress): void;
  /** Gets each value of a stream as it comes. Default: they are collected in `value`. */
  onValue?(value: unknown): unknown;
}

/** How a call ended, as data that `JSON.stringify` keeps whole. */
export interface CallResult {
  /** The exit status. */
  status: number;
  /** What `--json` would print. Undefined after a failure, or if the handler returned nothing. */
  value?: unknown;
  /** Why it failed. A command that only sets a status has none. */
  error?: ErrorDescription;
}
