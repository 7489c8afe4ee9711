import { lazy, sharedState } from "@ttykit/common";
import { checkDescriptor } from "../checks";
import { EBADF, EINTR } from "./errno";
import { readSome, writeSome } from "./io";
import { libc, systemTable } from "./libc";
import { ioctl, systemError } from "./syscall";

// This uses select() because poll() on macOS does not work with terminals.

interface Waiter {
  readonly fd: number;
  wake(): void;
}

/** A worker that is terminated cannot interrupt its wait, so no wait is longer than this. */
const LONGEST_WAIT = 1000;

/** Blocks until `fd` can be read, for at most `timeout` ms. A signal ends the wait early. */
export function isReadable(fd: number, timeout: number): boolean {
  // No descriptor can be this high, and a set that held it would be huge.
  if (checkDescriptor(fd) < 0 || fd > 2 ** 24) throw systemError("select", fd, EBADF);
  const ready = libc().select(fd + 1, descriptorSet([fd], fd), null, null, timeval(timeout));
  if (ready >= 0) return ready > 0;
  const errno = libc().errno();
  if (errno !== EINTR) throw systemError("select", fd, errno);
  return false;
}

/** A pipe that every wait watches, so that writing to it ends the wait in progress. */
interface Alarm {
  readonly readEnd: number;
  readonly writeEnd: number;
  isRinging: boolean;
}

/** The one background `select` of the process. Node's pool has only four threads to block. */
interface Selector {
  readonly waiters: Set<Waiter>;
  alarm?: Alarm;
  isWaiting: boolean;
}

const selector = lazy(() =>
  sharedState<Selector>("termios-select.1", () => ({ waiters: new Set(), isWaiting: false })),
);

/**
 * Resolves when `fd` may be readable, the time is up or the signal aborts: the caller looks to see
 * which. All waits share one thread of the pool, and none keeps the process alive once it is over.
 */
export function whenReadable(
  fd: number,
  { timeout = Number.POSITIVE_INFINITY, signal }: { timeout?: number; signal?: AbortSignal },
): Promise<void> {
  return new Promise((resolve) => {
    const { waiters } = selector();
    selector().alarm ??= createAlarm();
    const timer = timeout < 2 ** 31 ? setTimeout(wake, Math.ceil(timeout)) : undefined;
    const waiter = { fd, wake };
    function wake(): void {
      clearTimeout(timer);
      signal?.removeEventListener("abort", wake);
      waiters.delete(waiter);
      interrupt();
      resolve();
    }
    signal?.addEventListener("abort", wake);
    waiters.add(waiter);
    interrupt();
    waitForAll();
  });
}

function waitForAll(): void {
  const { alarm, isWaiting, waiters } = selector();
  if (!alarm || isWaiting || waiters.size === 0) return;
  const { readEnd } = alarm;
  const watched = [...waiters];
  const highest = watched.reduce((most, { fd }) => Math.max(most, fd), readEnd);
  const set = descriptorSet([readEnd, ...watched.map(({ fd }) => fd)], highest);
  const timeout = timeval(LONGEST_WAIT);

  selector().isWaiting = true;
  // The process cannot exit while a thread of the pool is still in a call.
  process.on("exit", interrupt);
  libc().select.async(highest + 1, set, null, null, timeout, (_: unknown, ready: number) => {
    // Naming the timeout here keeps its memory from being collected while the call runs.
    timeout.fill(0n);
    selector().isWaiting = false;
    process.off("exit", interrupt);
    silenceAlarm();
    for (const { fd, wake } of watched) {
      // A failure does not say whose descriptor is bad, so everybody gets to look.
      if (ready < 0 || includes(set, fd)) wake();
    }
    waitForAll();
  });
}

function createAlarm(): Alarm {
  const ends = new Int32Array(2);
  if (libc().pipe(ends) < 0) throw systemError("pipe", "a new pipe", libc().errno());
  const [readEnd = 0, writeEnd = 0] = ends;
  for (const fd of ends) ioctl("ioctl(FIOCLEX)", fd, systemTable().constants.FIOCLEX, null);
  return { readEnd, writeEnd, isRinging: false };
}

function interrupt(): void {
  const { alarm, isWaiting } = selector();
  if (!alarm || !isWaiting || alarm.isRinging) return;
  alarm.isRinging = true;
  writeSome(alarm.writeEnd, new Uint8Array(1));
}

function silenceAlarm(): void {
  const { alarm } = selector();
  if (!alarm?.isRinging) return;
  alarm.isRinging = false;
  readSome(alarm.readEnd, new Uint8Array(1));
}

/** An `fd_set`, in whole 64-bit words. */
function descriptorSet(fds: readonly number[], highest: number): Uint8Array {
  const set = new Uint8Array(((highest >> 6) + 1) * 8);
  for (const fd of fds) set[fd >> 3] = (set[fd >> 3] ?? 0) | (1 << (fd & 7));
  return set;
}

function includes(set: Uint8Array, fd: number): boolean {
  return ((set[fd >> 3] ?? 0) & (1 << (fd & 7))) !== 0;
}

function timeval(milliseconds: number): BigInt64Array {
  const microseconds = BigInt(Math.ceil(milliseconds * 1000));
  return BigInt64Array.of(microseconds / 1_000_000n, microseconds % 1_000_000n);
}
