import type { Candidate, Completions, EditingMode, Highlight, History } from "@ttykit/readline";
import type { Input, Output } from "@ttykit/terminal";
import type { Command, DefinedCommand } from "./command";
import type { CallOptions, CallResult, CommandDescription } from "./json";
import type { CapturedResult, Result } from "./result";

/** For one call of `execute`. */
export interface ExecuteOptions {
  /** Where `out` goes. Default: the shell's output. */
  output?: Output;
  /** Where `err` and errors go. Default: the shell's error output. */
  errorOutput?: Output;
  /** Aborting stops the command, and rejects with the signal's reason. */
  signal?: AbortSignal;
}

/** For one call of `runScript`. */
export interface ScriptOptions extends ExecuteOptions {
  /** Goes on after a failure. The status is then that of the last failure. Default: the shell's `keepGoing`. */
  keepGoing?: boolean;
}

/** The text of a script, its file, or a stream of it. */
export type ScriptSource =
  | string
  | {
      /** The path of the script. */
      file: string;
    }
  | {
      /** Read until it ends. */
      input: Input;
      /** What errors call the script. Default `"input"`. */
      name?: string;
    };

/** A recording in progress. `using` closes it. */
export interface ScriptRecorder extends Disposable {
  /** Stops recording. The file keeps what was written. */
  close(): void;
}

/**
 * A program's commands, ready to run, as `createShell` returns them. It remembers what lasts
 * between lines: the state, the current mode, the history and any recordings. Every way of running
 * a line goes through the same parser and runner.
 */
export interface Shell<State = unknown> {
  /** The program's name. */
  readonly name: string;
  /** The `state` of its definition. */
  readonly state: State;
  /** The names of the groups down to the current mode. */
  readonly mode: readonly string[];
  /** The characters that separate words. A change holds from the next line. */
  delimiters: string;
  /** While it is undefined, the editor's options and the inputrc decide. */
  editingMode: EditingMode | undefined;
  /** Whether errors are printed with their stacks. */
  debug: boolean;

  /**
   * Runs the program: the command in `argv`, or the script that `-c`, `-f` or a pipe gives, or else
   * the interactive shell. Sets `process.exitCode`, and resolves with it.
   */
  main(argv?: readonly string[]): Promise<number>;
  /** Reads and runs lines until `exit` or the end of input. Resolves with the exit status. */
  interact(options?: {
    /** Aborting ends the call, which rejects with the signal's reason. */
    signal?: AbortSignal;
  }): Promise<number>;
  /** Runs a line, or one command given as words. A failure is reported, and is in the result. */
  execute(line: string | readonly string[], options?: ExecuteOptions): Promise<Result>;
  /** The same, with what it printed in the result. */
  capture(
    line: string | readonly string[],
    options?: {
      /** Aborting ends the call, which rejects with the signal's reason. */
      signal?: AbortSignal;
    },
  ): Promise<CapturedResult>;
  /**
   * Runs a command for a program. It takes whole names, and values as in the command's
   * `inputSchema`. They are checked as typed ones are, but never parsed: `--help` is only text.
   */
  call(
    path: readonly string[],
    values?: Readonly<Record<string, unknown>>,
    options?: CallOptions,
  ): Promise<CallResult>;
  /** Runs lines until one fails. */
  runScript(source: ScriptSource, options?: ScriptOptions): Promise<Result>;

  /** What Tab would offer. The cursor is at the end by default. */
  complete(
    line: string,
    cursor?: number,
    options?: {
      /** Handed to the `complete` functions of parameters. */
      signal?: AbortSignal;
    },
  ): Promise<
    Omit<Completions, "candidates"> & {
      /** What could replace the range. */
      candidates: Candidate[];
    }
  >;
  /** The colours of a line. A word that the cursor is still finishing is not called wrong. */
  highlight(line: string, cursor?: number): Highlight[];
  /** The usage of the command at the cursor, and what the word there is for, as plain text. */
  hint(line: string, cursor?: number): string | undefined;
  /** The whole tree of commands as data, with JSON Schemas. This loads every lazy command. */
  describe(options?: {
    /** Include the commands and options that help leaves out. Default false. */
    hidden?: boolean;
  }): Promise<CommandDescription>;
  /** The help of every command, as one document. */
  manual(format: "markdown" | "man"): Promise<string>;

  /**
   * The top-level commands, or those of a group such as `"remote"`, also the hidden and built-in
   * ones. It loads none of them.
   */
  commands(group?: string | readonly string[]): Promise<DefinedCommand[]>;
  /** The command with these whole names or aliases, such as `"remote add"`, loaded. */
  command(path: string | readonly string[]): Promise<DefinedCommand | undefined>;
  /** Adds top-level commands, in place of any with the same names. */
  add(...commands: Command<State, never, never>[]): void;
  /** Returns false if there was no such top-level command. */
  remove(name: string): boolean;
  /** Makes these the only top-level commands, apart from the built-in ones. */
  replace(commands: readonly Command<State, never, never>[]): void;
  /** Writes each command that succeeds from now on to a script file. */
  record(
    file: string,
    options?: {
      /** Adds to the file, in place of emptying it. Default false. */
      append?: boolean;
    },
  ): ScriptRecorder;
  /** The lines typed so far. This loads the editor. */
  history(): Promise<History>;
  /** Writes a line, above the prompt if the user is typing. */
  print(text: string): void;
}
