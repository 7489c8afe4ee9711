import {
  checkDuration,
  checkInteger,
  checkOptions,
  lazy,
  type OptionRules,
  sharedState,
} from "@ttykit/common";
import { getAttributes, readStruct } from "../attributes/get-set";
import { checkDescriptor } from "../checks";
import { closeMode, isCanonical, type OpenMode, openMode } from "../modes/mode-stack";
import { EBADF } from "../system/errno";
import { isTerminal } from "../system/io";
import { systemTable } from "../system/libc";
import { isPtyMaster } from "../system/own-ptys";
import { readAheadOf } from "../system/read-ahead";
import { isReadable, whenReadable } from "../system/select";
import { catchSignals } from "../system/signals";
import { ioctl, systemError, unlessGone } from "../system/syscall";
import { keyTask, lineTask, type ReadResult, type ReadTask } from "./tasks";

/** The options of `readKey`, which `readLine` has too. */
export interface ReadOptions {
  /** Milliseconds to wait. 0 reads only what is ready, and the default is to wait for ever. */
  timeout?: number;
  /** Ends the read, which rejects with the signal's reason. The default is none. */
  signal?: AbortSignal;
}

/** The options of `readLine`. */
export interface ReadLineOptions extends ReadOptions {
  /** The most bytes in a line. The default is 65,536. */
  limit?: number;
}

const KEY_OPTIONS: OptionRules<ReadOptions> = { timeout: true, signal: true };
const LINE_OPTIONS: OptionRules<ReadLineOptions> = { timeout: true, signal: true, limit: true };
const SYNC_KEY_OPTIONS: OptionRules<Omit<ReadOptions, "signal">> = { timeout: true };
const SYNC_LINE_OPTIONS: OptionRules<Omit<ReadLineOptions, "signal">> = {
  timeout: true,
  limit: true,
};

/** A signal that goes to another thread does not interrupt a wait, so it is looked for this often. */
const SIGNAL_CHECK_INTERVAL = 200;

/** The modes that reads of a key have opened for themselves. */
const keyModes = lazy(() => sharedState("termios-key-modes.1", () => new Set<OpenMode>()));

/**
 * Reads one character or escape sequence, and leaves the event loop running. A terminal that is
 * collecting lines is put in `cbreak` mode for the read.
 *
 * @example
 * ```ts
 * import { readKey } from "@ttykit/termios";
 *
 * const key = await readKey(0, { timeout: 5000 });
 * if (key === undefined) console.log("No key in five seconds");
 * ```
 */
export async function readKey(fd: number, options: ReadOptions = {}): Promise<ReadResult> {
  checkOptions("readKey", options, KEY_OPTIONS);
  return run(fd, startKey(fd, options), options.signal);
}

/**
 * As `readKey`, but blocks. Listeners for Ctrl-C and the other ending signals still run.
 *
 * @example
 * ```ts
 * import { readKeySync } from "@ttykit/termios";
 *
 * console.log("Go on? [y/n]");
 * if (readKeySync(0) !== "y") process.exit(1);
 * ```
 */
export function readKeySync(fd: number, options: Omit<ReadOptions, "signal"> = {}): ReadResult {
  checkOptions("readKeySync", options, SYNC_KEY_OPTIONS);
  return runSync(fd, startKey(fd, options));
}

/**
 * Reads one line, without its ending. Half a line that timed out is kept for the next read.
 *
 * @example
 * ```ts
 * import { readLine } from "@ttykit/termios";
 *
 * const name = await readLine(0, { timeout: 30_000 });
 * console.log(`Hello, ${name ?? "stranger"}`);
 * ```
 */
export async function readLine(fd: number, options: ReadLineOptions = {}): Promise<ReadResult> {
  checkOptions("readLine", options, LINE_OPTIONS);
  return run(fd, startLine(fd, options), options.signal);
}

/**
 * As `readLine`, but blocks. Listeners for Ctrl-C and the other ending signals still run.
 *
 * @example
 * ```ts
 * import { readLineSync } from "@ttykit/termios";
 *
 * console.log(readLineSync(0, { limit: 80 }));
 * ```
 */
export function readLineSync(
  fd: number,
  options: Omit<ReadLineOptions, "signal"> = {},
): ReadResult {
  checkOptions("readLineSync", options, SYNC_LINE_OPTIONS);
  return runSync(fd, startLine(fd, options));
}

/** The bytes that can be read now. A terminal that is collecting lines counts only whole ones. */
export function bytesWaiting(fd: number): number {
  const count = new Int32Array(1);
  ioctl("ioctl(FIONREAD)", fd, systemTable().constants.FIONREAD, count);
  return (count[0] ?? 0) + readAheadOf(fd).bytes.length;
}

function* startKey(fd: number, options: ReadOptions): ReadTask {
  const task = keyTask(fd, deadlineOf(options));
  // A terminal can hang up between any two calls. The read then finds the end of input.
  const open = hasKeyboard(fd) && unlessGone(() => openKeyMode(fd));
  if (!open) return yield* task;
  keyModes().add(open);
  try {
    return yield* task;
  } finally {
    keyModes().delete(open);
    closeMode(open);
  }
}

function openKeyMode(fd: number): OpenMode | undefined {
  // The mode of another read ends with that read, so it cannot be relied on.
  const isBorrowed = [...keyModes()].some((open) => open.fd === fd);
  return isBorrowed || isCanonical(readStruct(fd)) ? openMode(fd, "cbreak") : undefined;
}

function startLine(fd: number, options: ReadLineOptions): ReadTask {
  const limit = checkInteger("limit", options.limit ?? 65_536, 0, 2 ** 24, TypeError);
  const endsAtReturn = hasKeyboard(fd) && unlessGone(() => getAttributes(fd).flags.icrnl) === false;
  return lineTask(fd, deadlineOf(options), { limit, endsAtReturn });
}

/** Whether the terminal's input settings govern what `fd` reads. A master reads the output. */
function hasKeyboard(fd: number): boolean {
  if (checkDescriptor(fd) < 0) throw systemError("read", fd, EBADF);
  return !isPtyMaster(fd) && isTerminal(fd);
}

function deadlineOf({ timeout = Number.POSITIVE_INFINITY }: ReadOptions): number {
  return performance.now() + checkDuration("timeout", timeout);
}

async function run(fd: number, task: ReadTask, signal?: AbortSignal): Promise<ReadResult> {
  try {
    for (;;) {
      signal?.throwIfAborted();
      const step = task.next();
      if (step.done) return step.value;
      await whenReadable(fd, { timeout: step.value, signal });
    }
  } finally {
    task.return(undefined);
  }
}

function runSync(fd: number, task: ReadTask): ReadResult {
  try {
    for (;;) {
      catchSignals();
      const step = task.next();
      if (step.done) return step.value;
      isReadable(fd, Math.min(step.value, SIGNAL_CHECK_INTERVAL));
    }
  } finally {
    task.return(undefined);
  }
}
