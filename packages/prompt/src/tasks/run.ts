import { checkOptions, show } from "@ttykit/common";
import { abortable, followSignal } from "../abortable";
import { checkList, LIST_RULES } from "./check";
import { runCommand, toCommand } from "./command";
import { Meter } from "./meter";
import { createState, type Reporter, type Status, type TaskState } from "./state";
import { type Source, TaskOutput } from "./task-output";
import type { ExecOptions, TaskControls, TaskDefinition, TaskListOptions } from "./types";

export type Job = readonly [TaskDefinition, TaskState];

/** Settles only once every task has ended, or been marked as stopped. */
export async function runList(
  jobs: readonly Job[],
  { concurrency = 1, keepGoing = false }: TaskListOptions,
  reporter: Reporter,
  signal: AbortSignal | undefined,
): Promise<unknown[]> {
  const results = new Array<unknown>(jobs.length);
  const errors: unknown[] = [];
  const queue = jobs.entries();
  const running = new Set<AbortController>();
  let stopping: { reason: unknown } | undefined;

  function stop(reason: unknown): void {
    stopping ??= { reason };
    for (const controller of running) controller.abort(reason);
  }

  async function work(): Promise<void> {
    for (const [index, [definition, task]] of queue) {
      if (stopping) return;
      const controller = new AbortController();
      running.add(controller);
      try {
        results[index] = await runTask(definition, task, reporter, controller.signal);
      } catch (error) {
        running.delete(controller);
        errors.push(error);
        if (!keepGoing) stop(undefined);
      }
      running.delete(controller);
    }
  }

  // One listener serves the list, since Node warns of more than ten on a signal.
  const onAbort = () => stop(signal?.reason);
  if (signal?.aborted) onAbort();
  signal?.addEventListener("abort", onAbort);
  await Promise.all(Array.from({ length: Math.min(concurrency, jobs.length) }, work));
  signal?.removeEventListener("abort", onAbort);
  for (const [, task] of jobs) if (task.status === "waiting") end(task, "stopped", reporter);

  signal?.throwIfAborted();
  if (errors.length === 0) return results;
  if (!keepGoing) throw errors[0];
  throw new AggregateError(errors, `${errors.length} of ${jobs.length} tasks failed`);
}

export async function runTask(
  definition: TaskDefinition,
  task: TaskState,
  reporter: Reporter,
  outer: AbortSignal | undefined,
): Promise<unknown> {
  const { controller, release } = followSignal(outer);
  const { signal } = controller;
  task.status = "running";
  task.startedAt = performance.now();
  if (definition.total !== undefined) {
    task.meter = new Meter(definition.total, definition.unit, task.startedAt);
  }
  reporter.moved(task);
  const work = createWork(task, reporter, signal);
  try {
    // This lets the frame be drawn before work that blocks.
    if (!task.alone) await undefined;
    signal.throwIfAborted();
    const result = await abortable(definition.run(work.controls), signal);
    await work.settle();
    signal.throwIfAborted();
    const { done = definition.message } = definition;
    if (work.skipped) task.message = definition.message;
    else task.message = typeof done === "string" ? done : done(result);
    end(task, work.skipped ? "skipped" : "done", reporter);
    return result;
  } catch (error) {
    const stopped = signal.aborted && !task.alone;
    await work.settle({ stop: true });
    const isOwn = !stopped && !task.children.some(({ status }) => status === "failed");
    task.reason = isOwn ? String((error as Error | undefined)?.message ?? error) : undefined;
    end(task, stopped ? "stopped" : "failed", reporter);
    throw error;
  } finally {
    release();
  }
}

function end(task: TaskState, status: Status, reporter: Reporter): void {
  if (task.endedAt !== undefined) return;
  task.status = status;
  task.endedAt = performance.now();
  if (status !== "failed") task.output = undefined;
  reporter.moved(task);
}

/** Marks whatever is not over as stopped, for a process that is about to end. */
export function abandon(tasks: readonly TaskState[], reporter: Reporter): void {
  for (const task of tasks) {
    abandon(task.children, reporter);
    end(task, "stopped", reporter);
  }
}

/** A running task's controls, and the commands and subtasks that were started through them. */
function createWork(task: TaskState, reporter: Reporter, signal: AbortSignal) {
  const started = new Map<Promise<unknown>, AbortController>();
  const isRunning = () => task.status === "running";
  const changed = () => isRunning() && reporter.changed(task);
  let own: Source | undefined;

  function open(): Source {
    task.output ??= new TaskOutput();
    return task.output.open((line) => reporter.printed(task, line));
  }

  function start<Result>(begin: (signal: AbortSignal) => Promise<Result>): Promise<Result> {
    const controller = new AbortController();
    const promise: Promise<Result> = (async () => {
      signal.throwIfAborted();
      if (!isRunning()) throw new TypeError(`The task ${show(task.title)} is over`);
      return begin(controller.signal);
    })();
    started.set(promise, controller);
    const given = promise.finally(() => {
      started.delete(promise);
      // Nobody need be waiting for what was stopped.
      if (controller.signal.aborted || signal.aborted) given.catch(() => {});
    });
    return given;
  }

  function stop(): void {
    for (const controller of started.values()) controller.abort(signal.reason);
  }
  signal.addEventListener("abort", stop);

  const controls: TaskControls = {
    signal,
    update(message) {
      if (isRunning()) task.message = message;
      changed();
    },
    advance(amount = 1) {
      if (!Number.isFinite(amount)) throw new RangeError("advance takes a finite number");
      task.meter?.advance(amount, performance.now());
      changed();
    },
    write(chunk) {
      if (!isRunning()) return;
      own ??= open();
      own.write(chunk);
      changed();
    },
    exec: (command: string, args?: unknown, options?: ExecOptions) =>
      start((inner) => runCommand(toCommand(command, args, options), open, inner)),
    tasks: (list, options = {}) =>
      start((inner) => {
        checkOptions("tasks", options, LIST_RULES);
        checkList(list, options);
        const jobs = list.map((one): Job => [one, createState(one.message, task)]);
        return runList(jobs, options, reporter, inner) as never;
      }),
    skip(reason) {
      work.skipped = true;
      if (isRunning()) task.reason = reason;
      return undefined;
    },
  };

  const work = {
    controls,
    skipped: false,
    /** Waits for what was started, and finishes the last line of output. */
    async settle(how?: { stop: true }): Promise<void> {
      while (started.size > 0) {
        if (how?.stop) stop();
        await Promise.allSettled(started.keys());
      }
      own?.end();
    },
  };
  return work;
}
