import type { Duplex } from "node:stream";
import { builtin } from "@ttykit/common";
import { getAttributes, setAttributes } from "../attributes/get-set";
import { readSome, writeSome } from "../system/io";
import { libc } from "../system/libc";
import { whenReady } from "../system/select";
import { closeDevice, closeDeviceLater, openDevice } from "../system/syscall";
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
  /** Hands what has been written to the driver, then closes the device. */
  close(): Promise<void>;
  /** Calls `close` at the end of `await using`. */
  [Symbol.asyncDispose](): Promise<void>;
}

const CHUNK_SIZE = 4096;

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
  const fd = openDevice(path, "read-write");
  try {
    setAttributes(fd, serialChanges(options, getAttributes(fd).flags));
  } catch (error) {
    closeDevice(fd);
    throw error;
  }
  const { stream, closed } = createStream(fd);
  const close = () => {
    // Unread input would keep the stream itself from closing.
    if (!stream.destroyed) stream.end().resume();
    return closed;
  };
  return Object.assign(stream, { fd, path, close, [Symbol.asyncDispose]: close });
}

/** `closed` is about the device, so that a reader that has stalled cannot hold it up. */
function createStream(fd: number): { stream: Duplex; closed: Promise<void> } {
  const { Duplex } = builtin("node:stream");
  const open = new AbortController();
  const { signal } = open;
  const closed = new Promise<void>((resolve) => {
    signal.addEventListener("abort", () => closeDeviceLater(fd, () => resolve()));
  });

  async function receive(): Promise<Buffer | null> {
    const chunk = Buffer.allocUnsafe(CHUNK_SIZE);
    while (!signal.aborted) {
      // Waiting first lets the event loop turn, however fast the bytes come.
      await whenReady(fd, "read", { signal });
      const count = signal.aborted ? 0 : readSome(fd, chunk);
      if (count !== undefined) return count === 0 ? null : Buffer.from(chunk.subarray(0, count));
    }
    return null;
  }

  async function send(bytes: Buffer): Promise<void> {
    let sent = writeSome(fd, bytes);
    while (sent < bytes.length) {
      await whenReady(fd, "write", { signal });
      signal.throwIfAborted();
      sent += writeSome(fd, bytes.subarray(sent));
    }
  }

  const stream: Duplex = new Duplex({
    allowHalfOpen: false,
    read() {
      receive().then(
        (chunk) => stream.push(chunk),
        (error) => stream.destroy(error),
      );
    },
    write(bytes: Buffer, _encoding, done) {
      send(bytes).then(() => done(), done);
    },
    destroy(error, done) {
      open.abort();
      closed.then(() => done(error));
    },
  });
  // A serial line cannot be half closed, so the end of writing is also the end of reading.
  stream.once("finish", () => open.abort());
  return { stream, closed };
}
