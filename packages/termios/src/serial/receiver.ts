import type { ConnectOpts, SocketConstructorOpts } from "node:net";
import { builtin, errorCode } from "@ttykit/common";
import { readSome } from "../system/io";
import { libc, systemTable } from "../system/libc";
import { whenReadable } from "../system/select";
import { call, fromFileError } from "../system/syscall";

const CHUNK_SIZE = 4096;

/** Resolves with the next bytes, or with `null` at the end. Nothing is read between two calls. */
export type Receive = () => Promise<Buffer | null>;

/** Reads a device until the signal aborts. */
export function createReceiver(fd: number, signal: AbortSignal): Receive {
  // Only Node's own tty streams can wait on a descriptor that is non-blocking.
  const isNode = !process.versions.bun && !process.versions.deno;
  return isNode ? onEventLoop(fd, signal) : () => bySelect(fd, signal);
}

/** The event loop watches the device, so an idle line holds no thread. */
function onEventLoop(fd: number, signal: AbortSignal): Receive {
  const { F_DUPFD_CLOEXEC } = systemTable().constants;
  const copy = call("fcntl", fd, () => libc().fcntl(fd, F_DUPFD_CLOEXEC, "int", 3));
  const buffer = Buffer.allocUnsafeSlow(CHUNK_SIZE);
  let deliver: (chunk: Buffer | null) => void = () => {};
  const callback = (count: number) => {
    deliver(Buffer.from(buffer.subarray(0, count)));
    return false;
  };
  const options: SocketConstructorOpts & ConnectOpts = { onread: { buffer, callback } };
  const stream = new (builtin("node:tty").ReadStream)(copy, options);
  // libuv opens a named terminal anew, and then closes only its own descriptor.
  if ((stream as { _handle?: { fd?: number } })._handle?.fd !== copy) libc().close(copy);
  const ended = new Promise<null>((resolve, reject) => {
    stream.on("end", () => resolve(null)).on("close", () => resolve(null));
    // EIO is how a terminal says that its other end has gone.
    stream.on("error", (error) => errorCode(error) === "EIO" || reject(fromFileError(error, fd)));
  });
  let fail: (error: unknown) => void = () => {};
  ended.then(
    () => deliver(null),
    (error) => fail(error),
  );
  signal.addEventListener("abort", () => stream.destroy());
  return () => {
    if (stream.destroyed) return ended;
    return new Promise((resolve, reject) => {
      [deliver, fail] = [resolve, reject];
      stream.resume();
    });
  };
}

async function bySelect(fd: number, signal: AbortSignal): Promise<Buffer | null> {
  const chunk = Buffer.allocUnsafe(CHUNK_SIZE);
  while (!signal.aborted) {
    // Waiting first lets the event loop turn, however fast the bytes come.
    await whenReadable(fd, { signal });
    const count = signal.aborted ? 0 : readSome(fd, chunk);
    if (count !== undefined) return count === 0 ? null : Buffer.from(chunk.subarray(0, count));
  }
  return null;
}
