import { sharedState } from "./shared-state";

// A program that passes data where options belong must not fill the screen or the memory.
const MOST_WARNINGS = 100;

let printing: Promise<void> | undefined;

/** Emits a process warning, unless some copy of some package has emitted the same one. */
export function warnOnce(message: string, code: `TTYKIT_${string}`): void {
  const emitted = sharedState("warnings.1", () => new Set<string>());
  if (emitted.has(message) || emitted.size >= MOST_WARNINGS) return;
  emitted.add(message);
  process.emitWarning(message, { code });
  printing = new Promise((resolve) => process.nextTick(resolve));
}

/**
 * Settles once this package's warnings are printed, which Node does a tick late. Wait for it before
 * showing a prompt. It is `undefined` if there has been no warning.
 */
export function warningsPrinted(): Promise<void> | undefined {
  return printing;
}
