import { sharedState } from "@ttykit/common";
import { processGroups } from "./process-groups";

/** A change to the process's own terminal that must not be in force while it is stopped. */
export interface Suspendable {
  leave(): void;
  enter(): void;
}

interface JobControl {
  readonly changes: Suspendable[];
  /** The changes that have been left, and wait for the process to be in the foreground. */
  readonly left: Set<Suspendable>;
  readonly onStop: () => void;
  readonly onContinue: () => void;
}

// How long a job that is continued in the background may run before it stops again.
const BACKGROUND_MS = 100;

/** As with the exit hook, every bundled copy of this module shares one list and one listener. */
function jobControl(): JobControl {
  return sharedState<JobControl>("job-control.1", () => ({
    changes: [],
    left: new Set(),
    onStop() {
      // A program that listens for the signal has taken over its meaning.
      if (process.listenerCount("SIGTSTP") === 1) suspendProcess();
    },
    // After a SIGSTOP, which cannot be caught, the user's shell has put its own modes in place.
    onContinue: () => outsideChanges(() => {}),
  }));
}

/**
 * Has a change left before the process stops for SIGTSTP, newest first, and entered again after
 * `fg`, oldest first. Returns a function that withdraws it, which may be called while it is left.
 */
export function onSuspend(change: Suspendable): () => void {
  const { changes, left } = jobControl();
  if (changes.push(change) === 1) watch("on");
  return () => {
    if (!changes.includes(change)) return;
    left.delete(change);
    changes.splice(changes.indexOf(change), 1);
    if (changes.length === 0) watch("off");
  };
}

/** Whether one of the listeners for SIGTSTP is this module's, and so not the program's. */
export function isWatchingForStop(): boolean {
  return jobControl().changes.length > 0;
}

/** Stops this process alone until it is continued. `last` runs once every change has been left. */
export function suspendProcess(last?: () => void): void {
  if (process.platform === "win32") return;
  outsideChanges(() => {
    last?.();
    stop();
  });
}

function stop(): void {
  // Deno goes on catching a signal after its last listener is removed.
  process.kill(process.pid, process.versions.deno ? "SIGSTOP" : "SIGTSTP");
}

function outsideChanges(action: () => void): void {
  const { changes, left } = jobControl();
  watch("off");
  for (const change of changes.toReversed()) {
    if (!left.has(change)) change.leave();
    left.add(change);
  }
  action();
  if (changes.length > 0) watch("on");
  // `kill %1` sends SIGTERM and continues the job in the background. Touching the terminal there
  // would stop it again before any listener could run.
  if (left.size > 0 && isInBackground()) setTimeout(awaitForeground, BACKGROUND_MS);
  else enterChanges();
}

function awaitForeground(): void {
  if (jobControl().left.size === 0) return;
  if (isInBackground()) outsideChanges(stop);
  else enterChanges();
}

function enterChanges(): void {
  const { changes, left } = jobControl();
  for (const change of changes) {
    if (left.delete(change)) change.enter();
  }
  // A job in the background is not told of resizes. This makes Node read the size again.
  process.kill(process.pid, "SIGWINCH");
}

function isInBackground(): boolean {
  const groups = processGroups(process.pid);
  return groups !== undefined && groups.foreground > 0 && groups.foreground !== groups.own;
}

function watch(method: "on" | "off"): void {
  if (process.platform === "win32") return;
  const { onStop, onContinue } = jobControl();
  process[method]("SIGTSTP", onStop);
  process[method]("SIGCONT", onContinue);
}
