import { sharedState } from "@ttykit/common";
import { cannotDieOfSignals, exitAsIfKilled } from "./raise";

const FATAL_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT"] as const;

interface Hook {
  readonly cleanups: Set<() => void>;
  readonly onExit: () => void;
  readonly onUncaught: () => void;
  readonly onSignal: (signal: NodeJS.Signals) => void;
}

const SIGNAL_EXIT = Symbol.for("signal-exit emitter");

/**
 * Runs a synchronous cleanup when the process exits, or dies of SIGINT, SIGTERM, SIGHUP or
 * SIGQUIT. Cleanups run newest first, and the process still dies of the signal. A signal that the
 * program listens for is not fatal, and runs none. Returns a function that withdraws the cleanup.
 */
export function onExit(cleanup: () => void): () => void {
  stayKillable();
  return addCleanup(cleanup);
}

/**
 * A container's first process ignores every signal that it does not listen for. From this call on
 * it ends on the fatal ones, as any other process does.
 */
export function stayKillable(): void {
  if (process.pid === 1) sharedState("killable.1", () => addCleanup(() => {}));
}

/** Whether the program itself listens for a fatal signal. `ours` counts the caller's listeners. */
export function hasOwnListener(signal: NodeJS.Signals, ours: number): boolean {
  const { onSignal } = sharedState("exit-hook.1", createHook);
  const others = process.listeners(signal).filter((listener) => listener !== onSignal);
  return others.length > ours + signalExitListeners();
}

function addCleanup(cleanup: () => void): () => void {
  // Every bundled copy of this module finds the same hook, so cleanups unwind in one order.
  const hook = sharedState("exit-hook.1", createHook);
  const entry = () => cleanup();
  if (hook.cleanups.size === 0) listen(hook);
  hook.cleanups.add(entry);
  return () => {
    if (hook.cleanups.delete(entry) && hook.cleanups.size === 0) unlisten(hook);
  };
}

function createHook(): Hook {
  const hook: Hook = {
    cleanups: new Set(),
    onExit: () => unwind(hook),
    onUncaught() {
      if (process.listenerCount("uncaughtException") === 0) unwind(hook);
    },
    onSignal(signal) {
      if (process.listenerCount(signal) > 1 + signalExitListeners()) return;
      unwind(hook);
      if (cannotDieOfSignals()) exitAsIfKilled(signal);
      process.kill(process.pid, signal);
    },
  };
  return hook;
}

function unwind(hook: Hook): void {
  const cleanups = [...hook.cleanups].reverse();
  hook.cleanups.clear();
  for (const cleanup of cleanups) {
    try {
      cleanup();
    } catch {
      // A terminal that has gone cannot be restored, and the remaining cleanups must still run.
    }
  }
  unlisten(hook);
}

function listen(hook: Hook): void {
  process.on("exit", hook.onExit);
  // Deno emits no "exit" when an uncaught error ends the process.
  if (process.versions.deno) process.on("uncaughtExceptionMonitor", hook.onUncaught);
  // First in line, so that a program's `once` listener is still there to be counted.
  for (const signal of FATAL_SIGNALS) process.prependListener(signal, hook.onSignal);
}

function unlisten(hook: Hook): void {
  process.off("exit", hook.onExit).off("uncaughtExceptionMonitor", hook.onUncaught);
  for (const signal of FATAL_SIGNALS) process.off(signal, hook.onSignal);
}

/**
 * signal-exit (under execa, ora and many more) also waits to be a signal's only listener before it
 * lets the process die. If its listeners counted as the program's, neither side ever would.
 */
function signalExitListeners(): number {
  const version3 = process as { __signal_exit_emitter__?: { count?: number } };
  const version4 = globalThis as { [SIGNAL_EXIT]?: { count?: number } };
  return (version4[SIGNAL_EXIT]?.count ?? 0) + (version3.__signal_exit_emitter__?.count ?? 0);
}
