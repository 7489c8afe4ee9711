import { builtin } from "./lazy";
import { errorCode } from "./system-error";

const PATIENCE_MS = 1000;

/**
 * Renames a file over another. Windows refuses that while any process has the target open, as a
 * virus scanner does for a moment after each write, so there it is tried again for up to a second.
 *
 * @param isStillWanted Asked before each new try. If it says no, the result is false.
 */
export function renameWithRetry(from: string, to: string, isStillWanted = () => true): boolean {
  const started = performance.now();
  for (let pause = 1; ; pause = Math.min(2 * pause, 50)) {
    try {
      builtin("node:fs").renameSync(from, to);
      return true;
    } catch (error) {
      const isBusy =
        process.platform === "win32" && /^E(PERM|ACCES|BUSY)$/.test(errorCode(error) ?? "");
      if (!isBusy || performance.now() - started > PATIENCE_MS) throw error;
    }
    sleepSync(pause);
    if (!isStillWanted()) return false;
  }
}

/** Blocks the thread. */
export function sleepSync(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}
