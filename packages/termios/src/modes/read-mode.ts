import { choose } from "../check";
import { MODES, type ReadMode } from "./changes";
import { applyMode, closeHold, type Hold, isOpen, openHold } from "./holds";

/** A read mode that lasts until it is closed. */
export interface ReadModeScope extends Disposable {
  /** Puts back the settings from before. Later calls do nothing. */
  close(): void;
}

const unscoped = new Map<number, Hold>();

/**
 * Puts a terminal in a mode until the scope is closed, the process exits or a fatal signal arrives.
 * Scopes nest, and may be closed in any order.
 */
export function readMode(fd: number, mode: ReadMode): ReadModeScope {
  choose("the read mode", MODES, mode);
  const hold = openHold(fd, mode);
  const close = () => closeHold(hold);
  return { close, [Symbol.dispose]: close };
}

/** Runs `action` in a mode. If it returns a promise, the mode lasts until that settles. */
export function withReadMode<T>(
  fd: number,
  mode: ReadMode,
  action: () => PromiseLike<T>,
): Promise<T>;
export function withReadMode<T>(fd: number, mode: ReadMode, action: () => T): T;
export function withReadMode(fd: number, mode: ReadMode, action: () => unknown): unknown {
  const { close } = readMode(fd, mode);
  let result: unknown;
  try {
    result = action();
  } finally {
    if (!isThenable(result)) close();
  }
  return isThenable(result) ? Promise.resolve(result).finally(close) : result;
}

/**
 * Switches mode with no scope. The first call remembers the settings, and `"restore"`, exit or a
 * fatal signal puts them back.
 */
export function setReadMode(fd: number, mode: ReadMode | "restore"): void {
  choose<unknown>("the read mode", { ...MODES, restore: true }, mode);
  const hold = unscoped.get(fd);
  if (hold && isOpen(hold) && mode !== "restore") {
    applyMode(hold, mode);
    return;
  }
  unscoped.delete(fd);
  if (hold) closeHold(hold);
  if (mode !== "restore") unscoped.set(fd, openHold(fd, mode));
}

function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | undefined)?.then === "function";
}
