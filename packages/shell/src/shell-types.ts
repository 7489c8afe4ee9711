import type { PromptSettings } from "@ttykit/prompt";
import type {
  Candidate,
  Completions,
  EditingMode,
  EditorOptions,
  Highlight,
  History,
  HistoryOptions,
} from "@ttykit/readline";
import type { Input, Output, Streams } from "@ttykit/terminal";
import type { Command, CommandBehavior, OptionRecord } from "./define/command-types";
import type { Values } from "./define/parameter-types";
import type { SystemAccess } from "./parse/line";
import type { Result, ShellContext } from "./run/context-types";

/** `help` includes `--help`, `source` includes `-c`, `-f` and `-k`, and `version` is `--version`. */
export type Builtin = "help" | "version" | "history" | "source" | "exit" | "completion";

/** Each may be asynchronous. What one throws is reported as a command's error is. */
export interface Hooks<State = unknown> {
  /** Once, before `main` or `interact` runs any command. */
  start?(context: ShellContext<State>): unknown;
  /** A string that it returns is run in place of the line. */
  beforeLine?(line: string, context: ShellContext<State>): unknown;
  afterCommand?(result: Result, context: ShellContext<State>): unknown;
  /** What Enter on an empty line runs: nothing (the default), the last line, or what this returns. */
  emptyLine?:
    | "ignore"
    | "repeat"
    | ((context: ShellContext<State>) => string | undefined | Promise<string | undefined>);
  /** On Ctrl-D. Returning false keeps the shell open. */
  endOfInput?(context: ShellContext<State>): unknown;
  /** Reports an error in place of the shell. `message` is the line that it would have printed. */
  error?(error: unknown, context: ShellContext<State> & { message: string }): unknown;
  /** Once, when `main` or `interact` ends, also by SIGTERM or SIGHUP. */
  exit?(status: number, context: ShellContext<State>): unknown;
}

export interface PromptState<State = unknown> {
  state: State;
  /** The names of the groups down to the current mode. */
  mode: readonly string[];
  /** The status of the last line. */
  status: number;
}

/** A page of help that is about no command. */
export interface Topic {
  summary: string;
  description: string | (() => string);
}

export interface ShellDefinition<State = unknown, Options = OptionRecord>
  extends Streams,
    CommandBehavior<NoInfer<State>, unknown, NoInfer<Values<Options>>> {
  /** The program's name, as it is typed. */
  name: string;
  version?: string;
  state?: State;
  /** Accepted with every command. Given to `main` with none, they hold for the whole session. */
  options?: Options;
  topics?: Readonly<Record<string, Topic>>;
  /** Which to have. Default: all. A command of the same name replaces one. */
  builtins?: readonly Builtin[];
  hooks?: Hooks<NoInfer<State>>;
  /** Default `NAME> `. In a mode, a string gets `[math/hex] ` in front. */
  prompt?: string | ((current: PromptState<NoInfer<State>>) => string);
  /** Whether a unique prefix stands for a command or a long option. Default true. */
  abbreviations?: boolean;
  /** The characters that separate words. Default space and tab. */
  delimiters?: string;
  /** Characters that are words of their own wherever they are unquoted, such as `=`. */
  punctuation?: string;
  /** `true` allows all three. Default none: those characters are then ordinary text. */
  system?: boolean | SystemAccess;
  /** On a terminal, asks for a required value that is missing. */
  askMissing?: boolean;
  /** `main` accepts several commands in a row. */
  chain?: boolean;
  /** If the program was started under the name of a command, `main` runs that command. */
  multiCall?: boolean;
  /** Errors are printed with their stacks. */
  debug?: boolean;
  /** The program for long help. Default `$PAGER`, or else `less`. */
  pager?: string | false;
  history?: HistoryOptions;
  /** For the line editor: key bindings, inputrc, suggestions and so on. */
  editor?: Omit<EditorOptions, "input" | "output" | "history" | "prompt" | "signal">;
  /** For every question: theme, ready answers and so on. */
  questions?: Omit<PromptSettings, "signal">;
  /** Default `process.stderr`, or `output` if that is a terminal other than the process's own. */
  errorOutput?: Output;
}

export interface ExecuteOptions {
  output?: Output;
  errorOutput?: Output;
  /** Aborting stops the command, and rejects with the signal's reason. */
  signal?: AbortSignal;
}

export interface ScriptOptions extends ExecuteOptions {
  /** Goes on after a failure. The status is then that of the last failure. */
  keepGoing?: boolean;
}

/** The text of a script, its file, or a stream of it. */
export type ScriptSource = string | { file: string } | { input: Input; name?: string };

export interface CapturedResult extends Result {
  output: string;
  errorOutput: string;
}

export interface ScriptRecorder extends Disposable {
  close(): void;
}

export interface Shell<State = unknown> {
  readonly name: string;
  readonly state: State;
  /** The names of the groups down to the current mode. */
  readonly mode: readonly string[];
  delimiters: string;
  /** While it is undefined, the editor's options and the inputrc decide. */
  editingMode: EditingMode | undefined;
  debug: boolean;

  /**
   * Runs the program: the command in `argv`, or the script that `-c`, `-f` or a pipe gives, or else
   * the interactive shell. Sets `process.exitCode`, and resolves with it.
   */
  main(argv?: readonly string[]): Promise<number>;
  /** Reads and runs lines until `exit` or the end of input. Resolves with the exit status. */
  interact(options?: { signal?: AbortSignal }): Promise<number>;
  /** Runs a line, or one command given as words. A failure is reported, and is in the result. */
  execute(line: string | readonly string[], options?: ExecuteOptions): Promise<Result>;
  /** The same, with what it printed in the result. */
  capture(
    line: string | readonly string[],
    options?: { signal?: AbortSignal },
  ): Promise<CapturedResult>;
  /** Runs lines until one fails. */
  runScript(source: ScriptSource, options?: ScriptOptions): Promise<Result>;

  /** What Tab would offer. The cursor is at the end by default. */
  complete(
    line: string,
    cursor?: number,
    options?: { signal?: AbortSignal },
  ): Promise<Omit<Completions, "candidates"> & { candidates: Candidate[] }>;
  /** The colours of a line. A word that the cursor is still finishing is not called wrong. */
  highlight(line: string, cursor?: number): Highlight[];
  /** The usage of the command at the cursor, and what the word there is for, as plain text. */
  hint(line: string, cursor?: number): string | undefined;
  /** The help of every command, as one document. */
  manual(format: "markdown" | "man"): Promise<string>;

  /** Adds top-level commands, in place of any with the same names. */
  add(...commands: Command<State, never, never>[]): void;
  /** Returns false if there was no such top-level command. */
  remove(name: string): boolean;
  /** Makes these the only top-level commands, apart from the built-in ones. */
  replace(commands: readonly Command<State, never, never>[]): void;
  /** Writes each command that succeeds from now on to a script file. */
  record(file: string, options?: { append?: boolean }): ScriptRecorder;
  /** The lines typed so far. This loads the editor. */
  history(): Promise<History>;
  /** Writes a line, above the prompt if the user is typing. */
  print(text: string): void;
}
