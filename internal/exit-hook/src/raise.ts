import { builtin } from "@ttykit/common";

/**
 * Whether a signal that nobody handles would fail to end this process with that signal. The kernel
 * drops it for a container's first process, and Windows has no way to die of one.
 */
export const cannotDieOfSignals = (): boolean => process.pid === 1 || process.platform === "win32";

/** Exits with the status that a shell reports for a death by this signal. */
export function exitAsIfKilled(signal: NodeJS.Signals): never {
  const number = builtin("node:os").constants.signals[signal];
  process.exit(128 + number);
}

/**
 * Gives this process a signal. Its listeners hear it; with none, the process dies of it, or exits
 * with 128 plus its number where it cannot.
 */
export function raise(signal: NodeJS.Signals): void {
  if (!cannotDieOfSignals()) process.kill(process.pid, signal);
  else if (!process.emit(signal, signal)) exitAsIfKilled(signal);
}
