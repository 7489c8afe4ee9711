import { sharedState } from "./shared-state";

// A program that passes data where options belong must not fill the screen or the memory.
const MOST_WARNINGS = 100;

/** Emits a process warning, unless some copy of some package has emitted the same one. */
export function warnOnce(message: string, code: `TTYKIT_${string}`): void {
  const emitted = sharedState("warnings.1", () => new Set<string>());
  if (emitted.has(message) || emitted.size >= MOST_WARNINGS) return;
  emitted.add(message);
  process.emitWarning(message, { code });
}
