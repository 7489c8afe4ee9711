import type { Prompter } from "@ttykit/prompt";
import type { Input, Output } from "@ttykit/terminal";
import type { ValueSource } from "./parameter";
import type { Result } from "./result";
import type { Shell } from "./shell";

/** Where a command's output goes. `table` and `createStyler` accept it as their stream. */
export interface Writer {
  /** Writes a line. While the user is typing, it goes above the prompt. */
  print(text?: unknown): void;
  /** Writes text or bytes as they are, with no newline. */
  write(data: string | Uint8Array): void;
  /** Resolves when a slow reader has caught up. */
  drain(): Promise<void>;
  /** For `pipeline` and the like. Do not end it. */
  readonly stream: Output;
  /** Whether the output is a terminal. */
  readonly isTTY: boolean;
  /** The terminal's width in columns, or undefined if it is none. */
  readonly columns: number | undefined;
  /**
   * The environment that decides on colours. It is the process's, unless the stream has its own.
   */
  readonly env: Readonly<Record<string, string | undefined>>;
}

/** A `Prompter` that is loaded on first use, so every method returns a promise. */
export type Prompts = {
  [Kind in keyof Prompter]: ReturnType<Prompter[Kind]> extends Promise<unknown>
    ? Prompter[Kind]
    : (...inputs: Parameters<Prompter[Kind]>) => Promise<void>;
};

/** What hooks get. */
export interface ShellContext<State = unknown> {
  /** The shell that is running. */
  readonly shell: Shell<State>;
  /** The `state` of its definition. */
  readonly state: State;
  /** Standard output, or wherever the line sends it. */
  readonly out: Writer;
  /** Standard error. */
  readonly err: Writer;
  /** Whether a person is typing the commands. */
  readonly interactive: boolean;
  /** Ends the shell or script once the current command or hook returns. Default status 0. */
  exit(status?: number): void;
}

/**
 * What handlers get: the values of one run of a command, and its ways to reach the user. A handler
 * that uses these in place of `process` works unchanged at a prompt, in a pipe, on a socket and in
 * a test.
 *
 * Its members can be destructured, but a spread loses `signal` and `prompt`.
 */
export interface Context<State = unknown, Args = unknown, Options = unknown>
  extends ShellContext<State> {
  /** The values of its arguments and its parents', by key. */
  readonly args: Args;
  /** The values of its options and its parents', by key. */
  readonly options: Options;
  /** Where each argument and option got its value, by key. */
  readonly sources: Readonly<Record<keyof Args | keyof Options, ValueSource>>;
  /** The whole line as it was typed. Words from `argv` are quoted and joined. */
  readonly line: string;
  /** The full names of the command and its parents: `["interface", "show"]`. */
  readonly path: readonly string[];
  /** Aborted by Ctrl-C, and when nothing reads the output any more. */
  readonly signal: AbortSignal;
  /** Asks questions on the shell's streams. They end when `signal` aborts. */
  readonly prompt: Prompts;
  /** Ends with this status and no message, unless the handler throws. */
  setStatus(status: number): void;
  /** Runs a line with this command's output and signal. */
  execute(line: string | readonly string[]): Promise<Result>;
  /** Gives the terminal to other work, such as a child process. Ctrl-C then belongs to that. */
  lend<T>(
    use: (streams: {
      /** The shell's input. */
      input: Input;
      /** The shell's output, even if the line redirects the command's. */
      output: Output;
    }) => T | Promise<T>,
  ): Promise<T>;
}
