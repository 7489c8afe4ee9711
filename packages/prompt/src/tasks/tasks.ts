import { onExit } from "@ttykit/terminal";
import { createIO, type PromptIO } from "../io";
import { type AddedRules, checkSettings } from "../options";
import { FORM, type ScopedSettings } from "../scope";
import type { PromptSettings } from "../settings";
import type { Awaitable } from "../validation/types";
import { checkList, checkTask, checkTotal, LIST_RULES } from "./check";
import { reportLive, reportPlain } from "./reporters";
import { abandon, type Job, runList, runTask } from "./run";
import { createState } from "./state";
import type {
  Extent,
  Outcomes,
  Task,
  TaskControls,
  TaskDefinition,
  TaskListOptions,
} from "./types";

/** The options of `spinner`. */
export interface SpinnerOptions<Result, Handle = Task> extends PromptSettings {
  /** Shown while the work runs. */
  message: string;
  /** The work. Its result, or its error, is the call's. */
  run(task: Handle): Awaitable<Result>;
  /** Left on the screen after success. Default: `message`. */
  done?: string | ((result: NoInfer<Result>) => string);
}

/** The options of `progress`. */
export interface ProgressOptions<Result> extends SpinnerOptions<Result, TaskControls>, Extent {
  /** The units of work in all. */
  total: number;
}

/** The options of `tasks`. */
export interface TasksOptions extends PromptSettings, TaskListOptions {}

const SPINNER_RULES: AddedRules<SpinnerOptions<unknown>> = { message: true, run: true, done: true };
const PROGRESS_RULES: AddedRules<ProgressOptions<unknown>> = {
  message: true,
  run: true,
  done: true,
  total: true,
  unit: ["string"],
};

/**
 * Shows a spinner while `run` works.
 *
 * @example
 * ```ts
 * import { spinner } from "@ttykit/prompt";
 *
 * const response = await spinner({
 *   message: "Fetching",
 *   run: ({ signal }) => fetch("https://example.com", { signal }),
 * });
 * console.log(response.status);
 * ```
 */
export function spinner<Result>(options: SpinnerOptions<Result, TaskControls>): Promise<Result> {
  checkSettings("spinner", options, SPINNER_RULES);
  return runAlone(options, {});
}

/**
 * Shows a bar, with the rate and the time left, while `run` works and reports its advance.
 *
 * @example
 * ```ts
 * import { progress } from "@ttykit/prompt";
 *
 * const files = ["a.txt", "b.txt"];
 * await progress({
 *   message: "Copying",
 *   total: files.length,
 *   run(bar) {
 *     for (const file of files) {
 *       bar.update(`Copying ${file}`);
 *       bar.advance();
 *     }
 *   },
 * });
 * ```
 */
export async function progress<Result>(options: ProgressOptions<Result>): Promise<Result> {
  checkSettings("progress", options, PROGRESS_RULES);
  checkTotal(options.total);
  return runAlone(options, options);
}

/**
 * Runs tasks in turn, or several at once, and gives their results in order. Each can run commands and
 * subtasks. The first failure cancels the others, and is the call's error.
 *
 * @example
 * ```ts
 * import { tasks } from "@ttykit/prompt";
 *
 * await tasks([
 *   { message: "Install", run: (task) => task.exec("npm", ["ci"]) },
 *   { message: "Test", run: (task) => task.exec("npm", ["test"]) },
 * ]);
 * ```
 */
export async function tasks<const List extends readonly TaskDefinition[]>(
  list: List,
  options: TasksOptions = {},
): Promise<Outcomes<List>> {
  checkSettings("tasks", options, LIST_RULES);
  checkList(list, options);
  const name = list.map(({ message }) => message).join("\n");
  const results = await once(options, name, async (io) => {
    if (list.length === 0) return [];
    const jobs = list.map((one): Job => [one, createState(one.message)]);
    const roots = jobs.map(([, task]) => task);
    const reporter = io.drawable && !isCi(io) ? reportLive(io, roots) : reportPlain(io);
    const withdraw = onExit(() => {
      abandon(roots, reporter);
      reporter.close();
    });
    try {
      return await runList(jobs, options, reporter, options.signal);
    } finally {
      withdraw();
      reporter.close();
    }
  });
  return results as Outcomes<List>;
}

/** Some CI services give a job a terminal, and keep every frame in its log. */
function isCi({ output }: PromptIO): boolean {
  const { CI = "" } = output.env ?? process.env;
  return !["", "0", "false"].includes(CI);
}

async function runAlone<Result>(
  options: SpinnerOptions<Result, TaskControls>,
  { total, unit }: Extent,
): Promise<Result> {
  checkTask(options as TaskDefinition);
  const { message, done } = options;
  const definition = { message, done, total, unit, run: (task: TaskControls) => options.run(task) };
  return once(options, message, async (io) => {
    const task = createState(message, undefined, true);
    const reporter = io.drawable ? reportLive(io, [task]) : reportPlain(io);
    try {
      return (await runTask(
        definition as TaskDefinition,
        task,
        reporter,
        options.signal,
      )) as Result;
    } finally {
      reporter.close();
    }
  });
}

/** A form that runs its function again recalls the result, and does not repeat the work. */
function once<Result>(
  settings: ScopedSettings,
  name: string,
  perform: (io: PromptIO) => Promise<Result>,
): Promise<Result> {
  settings.signal?.throwIfAborted();
  const work = () => perform(createIO(settings));
  return settings[FORM]?.once(name, work) ?? work();
}
