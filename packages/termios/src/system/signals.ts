import { builtin, lazy, sharedState } from "@ttykit/common";
import { libc } from "./libc";

/*
 * A signal with a JavaScript listener only takes effect when the event loop turns, which it never
 * does in a script that waits synchronously: Ctrl-C would do nothing at all. So until the loop
 * turns, such a signal's handler is the C library's sigignore(), which takes a signal's number as
 * a handler does. It interrupts the wait, and leaves a mark that can be read: the signal is now
 * ignored. The listeners are then called from here.
 */

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT", "SIGTSTP"] as const;
type Signal = (typeof SIGNALS)[number];

/** A `struct sigaction`. It begins with the handler, and is smaller than this, on every system. */
type SignalAction = BigUint64Array;
export const ACTION_BYTES = 256;
export const SIG_IGN = 1n;

/** A signal has one handler, so a copy that kept its own record would save another copy's trap. */
const catching = lazy(() =>
  sharedState("termios-signals.1", () => ({
    /** The runtime's own action for each signal that is being caught here. */
    displaced: new Map<Signal, SignalAction>(),
    isReleaseDue: false,
  })),
);

const trapAction = lazy(() =>
  new BigUint64Array(ACTION_BYTES / 8).fill(libc().addressOf("sigignore"), 0, 1),
);

/**
 * Calls the listeners of the signals caught so far, and goes on catching until the running script
 * yields.
 */
export function catchSignals(): void {
  const state = catching();
  const { displaced } = state;
  if (SIGNALS.some((signal) => displaced.has(signal) && handlerOf(signal) !== trapAction()[0])) {
    releaseSignals();
  }
  for (const signal of SIGNALS) {
    if (displaced.has(signal) || process.listenerCount(signal) === 0) continue;
    // Only the main thread is told of signals.
    if (!builtin("node:worker_threads").isMainThread) return;
    displaced.set(signal, swap(signal, trapAction()));
  }
  if (displaced.size > 0 && !state.isReleaseDue) {
    state.isReleaseDue = true;
    process.nextTick(() => {
      state.isReleaseDue = false;
      releaseSignals();
    });
  }
}

/** Hands the signals back to the runtime, and calls the listeners of those that arrived. */
export function releaseSignals(): void {
  const { displaced } = catching();
  const arrived: Signal[] = [];
  for (const [signal, action] of displaced) {
    const handler = handlerOf(signal);
    // Otherwise the runtime has put in an action of its own, because the listeners changed.
    const isOurs = handler === SIG_IGN || handler === trapAction()[0];
    if (isOurs && swap(signal, action)[0] === SIG_IGN) arrived.push(signal);
  }
  displaced.clear();
  for (const signal of arrived) {
    if (!process.emit(signal, signal)) process.kill(process.pid, signal);
  }
}

/** Makes a synchronous call with a signal ignored, which no JavaScript listener can bring about. */
export function ignoring(signal: NodeJS.Signals, call: () => void): void {
  const previous = swap(signal, new BigUint64Array(ACTION_BYTES / 8).fill(SIG_IGN, 0, 1));
  try {
    call();
  } finally {
    swap(signal, previous);
  }
}

function handlerOf(signal: Signal): bigint | undefined {
  return swap(signal, null)[0];
}

function swap(signal: NodeJS.Signals, action: SignalAction | null): SignalAction {
  const previous = new BigUint64Array(ACTION_BYTES / 8);
  libc().sigaction(builtin("node:os").constants.signals[signal], action, previous);
  return previous;
}
