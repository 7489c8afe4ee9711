import { checkDescriptor, checkInteger, show } from "../check";
import { getAttributes, readStruct } from "../driver";
import { closeHold, type Hold, isCanonical, openHold } from "../modes/holds";
import { isPtyMaster } from "../pty";
import { ioctl, systemError, unlessGone } from "../system/call";
import { EBADF } from "../system/errno";
import { isTerminal } from "../system/io";
import { systemTable } from "../system/native";
import { isReadable, whenReady } from "../system/select";
import { catchSignals } from "../system/signals";
import { backlogOf } from "./backlog";
import { keyTask, lineTask, type ReadResult, type ReadTask } from "./tasks";

export interface ReadOptions {
  /** Milliseconds to wait. 0 reads only what is ready, and the default is to wait for ever. */
  timeout?: number;
  /** Ends the read, which rejects with the signal's reason. */
  signal?: AbortSignal;
}

export interface ReadLineOptions extends ReadOptions {
  /** The most bytes in a line. The default is 65,536. */
  limit?: number;
}

/** A signal that goes to another thread does not interrupt a wait, so it is looked for this often. */
const SIGNAL_CHECK_INTERVAL = 200;

/** The modes that reads of a key have opened for themselves. */
const keyHolds = new Set<Hold>();

/**
 * Reads one character or escape sequence, and leaves the event loop running. A terminal that is
 * collecting lines is put in `cbreak` mode for the read.
 */
export async function readKey(fd: number, options: ReadOptions = {}): Promise<ReadResult> {
  return run(fd, startKey(fd, options), options.signal);
}

/** As `readKey`, but blocks. Listeners for Ctrl-C and the other ending signals still run. */
export function readKeySync(fd: number, options: Omit<ReadOptions, "signal"> = {}): ReadResult {
  return runSync(fd, startKey(fd, options));
}

/** Reads one line, without its ending. Half a line that timed out is kept for the next read. */
export async function readLine(fd: number, options: ReadLineOptions = {}): Promise<ReadResult> {
  return run(fd, startLine(fd, options), options.signal);
}

/** As `readLine`, but blocks. Listeners for Ctrl-C and the other ending signals still run. */
export function readLineSync(
  fd: number,
  options: Omit<ReadLineOptions, "signal"> = {},
): ReadResult {
  return runSync(fd, startLine(fd, options));
}

/** The bytes that can be read now. A terminal that is collecting lines counts only whole ones. */
export function bytesWaiting(fd: number): number {
  const count = new Int32Array(1);
  ioctl("ioctl(FIONREAD)", fd, systemTable().constants.FIONREAD, count);
  return (count[0] ?? 0) + backlogOf(fd).bytes.length;
}

function* startKey(fd: number, options: ReadOptions): ReadTask {
  const task = keyTask(fd, deadlineOf(options));
  // A terminal can hang up between any two calls. The read then finds the end of input.
  const hold = hasKeyboard(fd) && unlessGone(() => holdForKey(fd));
  if (!hold) return yield* task;
  keyHolds.add(hold);
  try {
    return yield* task;
  } finally {
    keyHolds.delete(hold);
    closeHold(hold);
  }
}

function holdForKey(fd: number): Hold | undefined {
  // The mode of another read ends with that read, so it cannot be relied on.
  const isBorrowed = [...keyHolds].some((hold) => hold.fd === fd);
  return isBorrowed || isCanonical(readStruct(fd)) ? openHold(fd, "cbreak") : undefined;
}

function startLine(fd: number, options: ReadLineOptions): ReadTask {
  const limit = checkInteger("limit", options.limit ?? 65_536, 0, 2 ** 24);
  const endsAtReturn = hasKeyboard(fd) && unlessGone(() => getAttributes(fd).flags.icrnl) === false;
  return lineTask(fd, deadlineOf(options), { limit, endsAtReturn });
}

/** Whether the terminal's input settings govern what `fd` reads. A master reads the output. */
function hasKeyboard(fd: number): boolean {
  if (checkDescriptor(fd) < 0) throw systemError("read", fd, EBADF);
  return !isPtyMaster(fd) && isTerminal(fd);
}

function deadlineOf({ timeout = Number.POSITIVE_INFINITY }: ReadOptions): number {
  if (typeof timeout === "number" && timeout >= 0) return performance.now() + timeout;
  throw new RangeError(`Expected 0 or more milliseconds for timeout, got ${show(timeout)}`);
}

async function run(fd: number, task: ReadTask, signal?: AbortSignal): Promise<ReadResult> {
  try {
    for (;;) {
      signal?.throwIfAborted();
      const step = task.next();
      if (step.done) return step.value;
      await whenReady(fd, "read", { timeout: step.value, signal });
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
