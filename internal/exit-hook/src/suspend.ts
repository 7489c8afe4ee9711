/** A change to the process's own terminal that must not be in force while it is stopped. */
export interface Suspendable {
  leave(): void;
  enter(): void;
}

interface JobControl {
  readonly changes: Suspendable[];
  readonly onStop: () => void;
  readonly onContinue: () => void;
}

// As with the exit hook, every bundled copy of this module shares one list and one listener.
const JOB_CONTROL = Symbol.for("ttykit.job-control.1");
const shared = globalThis as { [JOB_CONTROL]?: JobControl };

function jobControl(): JobControl {
  shared[JOB_CONTROL] ??= {
    changes: [],
    onStop() {
      // A program that listens for the signal has taken over its meaning.
      if (process.listenerCount("SIGTSTP") === 1) suspendProcess();
    },
    // After a SIGSTOP, which cannot be caught, the user's shell has put its own modes in place.
    onContinue: () => outsideChanges(() => {}),
  };
  return shared[JOB_CONTROL];
}

/**
 * Has a change left before the process stops for SIGTSTP, newest first, and entered again after
 * `fg`, oldest first. Returns a function that withdraws it.
 */
export function onSuspend(change: Suspendable): () => void {
  const { changes } = jobControl();
  if (changes.push(change) === 1) watch("on");
  return () => {
    if (!changes.includes(change)) return;
    changes.splice(changes.indexOf(change), 1);
    if (changes.length === 0) watch("off");
  };
}

/** Stops this process alone, and returns after `fg`. `last` runs once every change has been left. */
export function suspendProcess(last?: () => void): void {
  if (process.platform === "win32") return;
  outsideChanges(() => {
    last?.();
    // Deno goes on catching a signal after its last listener is removed.
    process.kill(process.pid, process.versions.deno ? "SIGSTOP" : "SIGTSTP");
  });
}

function outsideChanges(action: () => void): void {
  const { changes } = jobControl();
  watch("off");
  for (const change of changes.toReversed()) change.leave();
  action();
  for (const change of changes) change.enter();
  if (changes.length > 0) watch("on");
  // A job in the background is not told of resizes. This makes Node read the size again.
  process.kill(process.pid, "SIGWINCH");
}

function watch(method: "on" | "off"): void {
  if (process.platform === "win32") return;
  const { onStop, onContinue } = jobControl();
  process[method]("SIGTSTP", onStop);
  process[method]("SIGCONT", onContinue);
}
