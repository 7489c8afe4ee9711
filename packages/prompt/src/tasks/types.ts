import type { Awaitable } from "../validation/types";

/** The least that a task's `run` gets, to report on its work and to learn of an abort. */
export interface Task {
  /** Aborts with the `signal` option, and when a task of the same list fails. */
  signal: AbortSignal;
  /** Changes the message. */
  update(message: string): void;
}

/** A task that has a progress bar. */
export interface ProgressTask extends Task {
  /** Counts units of `total` as done. Default: 1. */
  advance(amount?: number): void;
}

/**
 * All that a task's `run` gets. Methods may be taken off the object. A task is over only once its
 * commands and subtasks are, and if it fails they are stopped.
 */
export interface TaskControls extends ProgressTask {
  /** Adds to the task's output. Its last lines show while the task runs, and all if it fails. */
  write(chunk: string | Uint8Array): void;
  /**
   * Runs a program with no input, and makes its stdout and stderr the task's output. Any status but
   * 0 rejects with the code `COMMAND_FAILED`. An abort ends the program and its children.
   */
  exec(command: string, args?: readonly string[], options?: ExecOptions): Promise<ExecResult>;
  /** The same, for a program with no arguments, or a line for `shell`. */
  exec(command: string, options: ExecOptions): Promise<ExecResult>;
  /** Runs subtasks, which are shown under this one, and gives their results in order. */
  tasks<const List extends readonly TaskDefinition[]>(
    list: List,
    options?: TaskListOptions,
  ): Promise<Outcomes<List>>;
  /** Makes the task end as skipped. It stops nothing, so write `return task.skip()`. */
  skip(reason?: string): undefined;
}

/** How much work a task has, for its progress bar. */
export interface Extent {
  /** The units of work in all. Default: the task has no bar. */
  total?: number;
  /** What is counted, for the rate: a word such as "files". "bytes" gives kB and MB. Default: none. */
  unit?: string;
}

/** One task of a list. */
export interface TaskDefinition<Result = unknown> extends Extent {
  /** Names the task. */
  message: string;
  /** The work. */
  run(task: TaskControls): Awaitable<Result>;
  /** Left on the screen after success. Default: `message`. */
  done?: string | Wording<Result>["of"];
}

/** Compared as a method is, so that a list's task may name the type of its own result. */
interface Wording<Result> {
  /** The text for a result. */
  of(result: Result): string;
}

/** The results of a list of tasks, in its order. */
export type Outcomes<List extends readonly TaskDefinition[]> = {
  -readonly [At in keyof List]: Awaited<ReturnType<List[At]["run"]>>;
};

/** How a list of tasks is run. */
export interface TaskListOptions {
  /** The most that run at once, which may be `Infinity`. They start in order. Default: 1. */
  concurrency?: number;
  /**
   * A failure cancels no other task, and at the end the list rejects with an `AggregateError`.
   * Default: `false`.
   */
  keepGoing?: boolean;
}

/** The options of a task's `exec`. */
export interface ExecOptions {
  /** The folder to run in. Default: the current one. */
  cwd?: string;
  /** The whole environment. Default: `process.env`. */
  env?: Record<string, string | undefined>;
  /** The command is a line for the system's shell, with its arguments in it. Default: `false`. */
  shell?: boolean;
}

/** What a command that succeeded leaves. */
export interface ExecResult {
  /** What it wrote to stdout, read as UTF-8. */
  stdout: string;
  /** `stdout` passed its limit of 16 × 2²⁰ UTF-16 units, and is only the end. */
  truncated: boolean;
}
