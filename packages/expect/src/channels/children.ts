import { builtin, sharedState } from "@ttykit/common";
import { onExit } from "@ttykit/terminal";

const EXIT_GRACE = 200;

interface Children {
  /** Those whose exit has not been reported. Each leads a process group of its own. */
  readonly pids: Set<number>;
  removeExitHook?: (() => void) | undefined;
}

// One list for all installed copies, so that all children share one grace period at exit.
const children = () => sharedState<Children>("expect-children.1", () => ({ pids: new Set() }));

/** From now until `forgetChild`, the child can be signalled, and does not outlive this process. */
export function adoptChild(pid: number): void {
  children().pids.add(pid);
  children().removeExitHook ??= onExit(endChildren);
}

export function forgetChild(pid: number): void {
  children().pids.delete(pid);
  if (children().pids.size > 0) return;
  children().removeExitHook?.();
  children().removeExitHook = undefined;
}

/** Signals the process group of a child that is still ours, and otherwise does nothing. */
export function signalChild(pid: number, signal: NodeJS.Signals): void {
  if (!isOurs(pid)) return;
  // Just after the fork the child has not yet made its group.
  if (!deliver(-pid, signal)) deliver(pid, signal);
}

function deliver(target: number, signal: NodeJS.Signals | 0): boolean {
  try {
    process.kill(target, signal);
    return true;
  } catch {
    return false;
  }
}

/** node-pty reaps a child on another thread, so its id can be free before we hear of the exit. */
function isOurs(pid: number): boolean {
  if (!(pid > 1 && children().pids.has(pid))) return false;
  const parent = parentOf(pid);
  return parent === undefined ? deliver(pid, 0) : parent === process.pid;
}

/** Undefined if the process has gone, or the system has no /proc to ask. */
function parentOf(pid: number): number | undefined {
  try {
    const stat = builtin("node:fs").readFileSync(`/proc/${pid}/stat`, "latin1");
    const [, parent] = stat.slice(stat.lastIndexOf(")") + 2).split(" ");
    return Number(parent);
  } catch {
    return undefined;
  }
}

/** SIGHUP comes first so that a shell can pass it on to its jobs, and an editor can save. */
function endChildren(): void {
  for (const pid of children().pids) signalChild(pid, "SIGHUP");
  const deadline = performance.now() + EXIT_GRACE;
  const sleeper = new Int32Array(new SharedArrayBuffer(4));
  while ([...children().pids].some(isOurs) && performance.now() < deadline)
    Atomics.wait(sleeper, 0, 0, 2);
  for (const pid of children().pids) signalChild(pid, "SIGKILL");
  children().removeExitHook = undefined;
}
