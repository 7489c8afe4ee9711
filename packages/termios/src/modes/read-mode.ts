import { lazy, sharedState } from "@ttykit/common";
import { choose } from "../checks";
import { MODES, type ReadMode } from "./definitions";
import { applyMode, closeMode, isOpen, type OpenMode, openMode } from "./mode-stack";

/** A read mode that lasts until it is closed. */
export interface ReadModeScope extends Disposable {
  /** Puts back the settings from before. Later calls do nothing. */
  close(): void;
}

/** The mode that `setReadMode` has open on each descriptor. */
const unscoped = lazy(() =>
  sharedState("termios-unscoped-modes.1", () => new Map<number, OpenMode>()),
);

/**
 * Puts a terminal in a mode until the scope is closed, the process exits or a fatal signal arrives.
 * Scopes nest, and may be closed in any order.
 *
 * @example
 * ```ts
 * import { readKey, readMode } from "@ttykit/termios";
 *
 * const raw = readMode(0, "raw");
 * console.log(await readKey(0));
 * raw.close();
 * ```
 */
export function readMode(fd: number, mode: ReadMode): ReadModeScope {
  choose("read mode", MODES, mode);
  const open = openMode(fd, mode);
  const close = () => closeMode(open);
  return { close, [Symbol.dispose]: close };
}

/**
 * Runs `action` in a mode, which lasts until its promise settles.
 *
 * @example
 * ```ts
 * import { readLine, withReadMode } from "@ttykit/termios";
 *
 * const password = await withReadMode(0, "noecho", () => readLine(0));
 * console.log(password?.length);
 * ```
 */
export function withReadMode<T>(
  fd: number,
  mode: ReadMode,
  action: () => PromiseLike<T>,
): Promise<T>;
/**
 * Runs `action` in a mode, which lasts until it returns or throws.
 *
 * @example
 * ```ts
 * import { readLineSync, withReadMode } from "@ttykit/termios";
 *
 * const password = withReadMode(0, "noecho", () => readLineSync(0));
 * console.log(password?.length);
 * ```
 */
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
 *
 * @example
 * ```ts
 * import { readKeySync, setReadMode } from "@ttykit/termios";
 *
 * setReadMode(0, "cbreak");
 * console.log(readKeySync(0));
 * setReadMode(0, "restore");
 * ```
 */
export function setReadMode(fd: number, mode: ReadMode | "restore"): void {
  choose<unknown>("read mode", { ...MODES, restore: true }, mode);
  const open = unscoped().get(fd);
  if (open && isOpen(open) && mode !== "restore") {
    applyMode(open, mode);
    return;
  }
  unscoped().delete(fd);
  if (open) closeMode(open);
  if (mode !== "restore") unscoped().set(fd, openMode(fd, mode));
}

function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | undefined)?.then === "function";
}
