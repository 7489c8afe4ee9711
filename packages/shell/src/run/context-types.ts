import type { Prompter } from "@ttykit/prompt";
import type { Input, Output } from "@ttykit/terminal";
import type { Shell } from "../shell-types";

/** Where a command's output goes. `table` and `createStyler` accept it as their stream. */
export interface Writer {
  /** Writes a line. While the user is typing, it goes above the prompt. */
  print(text?: unknown): void;
  write(data: string | Uint8Array): void;
  /** Resolves when a slow reader has caught up. */
  drain(): Promise<void>;
  /** For `pipeline` and the like. Do not end it. */
  readonly stream: Output;
  readonly isTTY: boolean;
  readonly columns: number | undefined;
  readonly env: Readonly<Record<string, string | undefined>>;
}

/** A `Prompter` that is loaded on first use, so every method returns a promise. */
export type Prompts = {
  [Kind in keyof Prompter]: ReturnType<Prompter[Kind]> extends Promise<unknown>
    ? Prompter[Kind]
    : (...inputs: Parameters<Prompter[Kind]>) => Promise<void>;
};

/** How a command, a line or a script ended. */
export interface Result {
  /** 0, 1 for a failure, 2 for wrong usage, 130 for an interrupt, or the command's own. */
  status: number;
  /** The names of the last command and its parents, as far as they were recognised. */
  path: string[];
  /** What its handler returned. */
  value?: unknown;
  /** What it threw, or why it could not run. This has been reported already. */
  error?: unknown;
  /** Set if `exit` was called. */
  exited?: true;
}

/** What hooks get. */
export interface ShellContext<State = unknown> {
  readonly shell: Shell<State>;
  readonly state: State;
  readonly out: Writer;
  readonly err: Writer;
  /** Whether a person is typing the commands. */
  readonly interactive: boolean;
  /** Ends the shell or script once the current command or hook returns. Default status 0. */
  exit(status?: number): void;
}

/** What handlers get. Its members can be destructured, but a spread loses `signal` and `prompt`. */
export interface Context<State = unknown, Args = unknown, Options = unknown>
  extends ShellContext<State> {
  readonly args: Args;
  readonly options: Options;
  /** The full names of the command and its parents: `["interface", "show"]`. */
  readonly path: readonly string[];
  /** Aborted by Ctrl-C, and when nothing reads the output any more. */
  readonly signal: AbortSignal;
  readonly prompt: Prompts;
  /** Ends with this status and no message, unless the handler throws. */
  setStatus(status: number): void;
  /** Runs a line with this command's output and signal. */
  execute(line: string | readonly string[]): Promise<Result>;
  /** Gives the terminal to other work, such as a child process. Ctrl-C then belongs to that. */
  lend<T>(use: (streams: { input: Input; output: Output }) => T | Promise<T>): Promise<T>;
}
