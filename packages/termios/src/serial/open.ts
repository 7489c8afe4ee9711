import type { Duplex } from "node:stream";
import { afterDelay, builtin, checkDuration, checkOptions, show, stopwatch } from "@ttykit/common";
import { getAttributes, setAttributes } from "../attributes/get-set";
import { TermiosError } from "../errors";
import { bytesUnsent, flush } from "../line-control";
import { writeSome } from "../system/io";
import { libc } from "../system/libc";
import { closeDevice, closeDeviceLater, openDevice, unlessGone } from "../system/syscall";
import { checkUnlocked, lock } from "./lock";
import { createReceiver } from "./receiver";
import { type SerialOptions, serialChanges } from "./settings";

/**
 * An open serial line: a stream of untranslated bytes, so that whatever works with a socket works
 * with a device. Destroying or ending the stream closes the device, as `close` does.
 */
export interface SerialLine extends Duplex {
  /** For `setAttributes`, `sendBreak`, `flush` and the rest, until the line is closed. */
  readonly fd: number;
  /** The device's path, as it was given to `openSerial`. */
  readonly path: string;
  /**
   * Sends what has been written, then closes the device. If the peer holds the line up, it closes
   * anyway, and rejects with `ETIMEDOUT` and the number of bytes that are `unsent`.
   */
  close(options?: {
    /** The milliseconds to wait while nothing is being sent. The default is `closeTimeout`. */
    timeout?: number;
  }): Promise<void>;
  /** Calls `close` at the end of `await using`. */
  [Symbol.asyncDispose](): Promise<void>;
}

const CLOSE_TIMEOUT = 5000;
// A driver holds 4 kB, which even at 4 Mbit/s takes longer than this to send.
const LONGEST_PAUSE = 8;

/**
 * Opens a serial device as a stream of bytes. It does not become the controlling terminal.
 *
 * @example
 * ```ts
 * import { openSerial } from "@ttykit/termios";
 *
 * const modem = openSerial("/dev/ttyUSB0", { speed: 115200 });
 * modem.write("AT\r");
 * await modem.close();
 * ```
 */
export function openSerial(path: string, options: SerialOptions = {}): SerialLine {
  // An unsupported system says so before any file is opened.
  libc();
  const closeTimeout = checkDuration("closeTimeout", options?.closeTimeout ?? CLOSE_TIMEOUT);
  const fd = openDevice(path, "read-write");
  const open = new AbortController();
  let device: Device;
  try {
    const changes = serialChanges(options, getAttributes(fd).flags);
    // First, so that a line which somebody else is using keeps its settings.
    checkUnlocked(fd, path);
    if (options.exclusive) open.signal.addEventListener("abort", lock(fd, path));
    setAttributes(fd, changes);
    device = createDevice(fd, open);
  } catch (error) {
    open.abort();
    closeDevice(fd);
    throw error;
  }
  const close: SerialLine["close"] = async (given = {}) => {
    checkOptions("close", given, { timeout: true });
    const timeout = checkDuration("timeout", given?.timeout ?? closeTimeout);
    const unsent = await device.close(timeout);
    if (unsent === 0) return;
    const reason = `it took nothing for ${timeout} ms, as when the peer has sent XOFF`;
    const message = `Closed ${show(path)} with ${unsent} bytes not sent: ${reason}`;
    throw new TermiosError("ETIMEDOUT", message, { unsent });
  };
  return Object.assign(device.stream, { fd, path, close, [Symbol.asyncDispose]: () => close() });
}

interface Device {
  readonly stream: Duplex;
  /** Resolves once the device is closed, with the number of bytes that it gave up on. */
  close(timeout: number): Promise<number>;
}

/** Closing is about the device and not the stream, so that a stalled reader cannot hold it up. */
function createDevice(fd: number, open: AbortController): Device {
  const { signal } = open;
  const receive = createReceiver(fd, signal);
  const closed = new Promise<void>((resolve) => {
    signal.addEventListener("abort", () => closeDeviceLater(fd, () => resolve()));
  });
  /** How much of the write in progress the driver has taken. */
  let taken = 0;
  let dropped = 0;
  const inDriver = () => (signal.aborted ? 0 : (unlessGone(() => bytesUnsent(fd)) ?? 0));
  const unsent = () => stream.writableLength - taken + inDriver();

  async function send(bytes: Buffer): Promise<void> {
    for (let failures = 0; taken < bytes.length; ) {
      signal.throwIfAborted();
      const count = writeSome(fd, bytes.subarray(taken));
      taken += count;
      if (count > 0) failures = 0;
      else await pause(failures++);
    }
  }

  async function drained(): Promise<void> {
    while (inDriver() > 0) await pause(LONGEST_PAUSE);
  }

  async function close(timeout: number): Promise<number> {
    // Unread input would keep the stream itself from closing.
    if (!stream.destroyed) stream.end().resume();
    let [least, stalled] = [Number.POSITIVE_INFINITY, stopwatch()];
    for (let looks = 0; !signal.aborted; looks++) {
      const left = unsent();
      if (left < least) [least, stalled] = [left, stopwatch()];
      else if (left > 0 && stalled() >= timeout) giveUp(left);
      await pause(looks);
    }
    await closed;
    return dropped;
  }

  function giveUp(left: number): void {
    dropped = left;
    // Or else the driver would wait for the same bytes as it closed.
    if (inDriver() > 0) unlessGone(() => flush(fd, "output"));
    stream.destroy();
  }

  const stream: Duplex = new (builtin("node:stream").Duplex)({
    allowHalfOpen: false,
    read() {
      receive().then(
        (chunk) => stream.push(chunk),
        (error) => stream.destroy(error),
      );
    },
    write(bytes: Buffer, _encoding, done) {
      const finish = (error?: Error) => {
        taken = 0;
        done(error);
      };
      send(bytes).then(() => finish(), finish);
    },
    final(done) {
      drained().then(() => done(), done);
    },
    destroy(error, done) {
      open.abort();
      closed.then(() => done(error));
    },
  });
  // A serial line cannot be half closed, so the end of writing is also the end of reading.
  stream.once("finish", () => open.abort());
  return { stream, close };
}

/** A wait for room that holds no thread, however long the peer keeps the line stopped. */
function pause(tries: number): Promise<void> {
  return new Promise((resolve) => afterDelay(Math.min(tries, LONGEST_PAUSE), resolve));
}
