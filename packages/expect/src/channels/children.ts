import { realNow, sharedState, sleepSync } from "@ttykit/common";
import { onExit } from "@ttykit/terminal";
import { hangUpJobs, hasExited, signalGroup } from "./processes";
import { reap } from "./reaper";
import { EXIT_GRACE, guardChildren } from "./worker-guard";

interface Children {
  /** Those that have not been reaped, so that their ids cannot yet be a stranger's. */
  readonly pids: Set<number>;
  removeExitHook?: (() => void) | undefined;
}

// One list for all installed copies, so that all children share one grace period at exit.
const children = () => sharedState<Children>("expect-children.2", () => ({ pids: new Set() }));

/** From now until `forgetChild`, the child can be signalled, and does not outlive this thread. */
export function adoptChild(pid: number): void {
  children().pids.add(pid);
  children().removeExitHook ??= onExit(endChildren);
  guardChildren(children().pids);
}

export function forgetChild(pid: number): void {
  children().pids.delete(pid);
  guardChildren(children().pids);
  if (children().pids.size > 0) return;
  children().removeExitHook?.();
  children().removeExitHook = undefined;
}

/** Signals the process group of a child that is still ours, and otherwise does nothing. */
export function signalChild(pid: number, signal: NodeJS.Signals): void {
  if (children().pids.has(pid)) signalGroup(pid, signal);
}

/** Blocks until the condition holds, or the time is up. */
export function blockUntil(condition: () => boolean, timeout: number): void {
  const deadline = realNow() + timeout;
  while (!condition() && realNow() < deadline) sleepSync(0.5);
}

/** SIGHUP comes first so that a shell can pass it on to its jobs, and an editor can save. */
function endChildren(): void {
  const pids = [...children().pids];
  for (const pid of pids) {
    signalGroup(pid, "SIGHUP");
    signalGroup(pid, "SIGCONT");
    hangUpJobs(pid, false);
  }
  blockUntil(() => pids.every(hasExited), EXIT_GRACE);
  for (const pid of pids) if (!hasExited(pid)) signalGroup(pid, "SIGKILL");
  // When only a worker is ending, the process would keep them as zombies.
  blockUntil(() => pids.every(hasExited), EXIT_GRACE);
  for (const pid of pids) {
    reap(pid);
    forgetChild(pid);
  }
}
