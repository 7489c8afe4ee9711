import type { Meter } from "./meter";
import type { TaskOutput } from "./task-output";

export type Status = "waiting" | "running" | "done" | "skipped" | "failed" | "stopped";

/**
 * One task as it stands. A call's tasks form a tree, which `run.ts` changes and a reporter reads. So
 * running knows nothing of screens, and the same tree is drawn live or written as plain lines.
 */
export interface TaskState {
  /** Its first message, by which plain lines name it. */
  readonly title: string;
  readonly parent: TaskState | undefined;
  readonly children: TaskState[];
  /** The task of `spinner` or `progress` itself, which ends with no more than its message. */
  readonly alone: boolean;
  message: string;
  status: Status;
  /** Why it was skipped, or failed. */
  reason?: string | undefined;
  meter?: Meter;
  /** Kept while it runs, and afterwards if it failed. */
  output?: TaskOutput | undefined;
  /** As `performance.now()` gives them. */
  startedAt?: number;
  endedAt?: number;
}

/** Shows the tasks of one call, and is told of each change to them. */
export interface Reporter {
  /** It has started or ended. */
  moved(task: TaskState): void;
  /** Its message, its count or an unfinished line has changed. */
  changed(task: TaskState): void;
  printed(task: TaskState, line: string): void;
  close(): void;
}

export function createState(message: string, parent?: TaskState, alone = false): TaskState {
  const task: TaskState = {
    title: message,
    message,
    parent,
    children: [],
    alone,
    status: "waiting",
  };
  parent?.children.push(task);
  return task;
}
