import type { ConnectOpts, SocketConstructorOpts } from "node:net";
import { afterDelay, afterTurn, builtin, errorCode, lazy } from "@ttykit/common";
import type { Channel, ChannelEvents } from "./channel";

const fs = () => builtin("node:fs");

// Far more than a kernel holds for a terminal, so only a writer that never stops reaches it.
const DRAIN_LIMIT = 2 ** 20;
const EAGER_RETRIES = 20;
const LONGEST_RETRY = 20;

/** Every read goes into one buffer, whose bytes are decoded before the next read. */
const scratch = lazy(() => Buffer.allocUnsafeSlow(65_536));

/** Tries again soon, then less and less often. Returns a function that cancels. */
function retry(failures: number, action: () => void): () => void {
  if (failures < EAGER_RETRIES) return afterTurn(action).cancel;
  return afterDelay(Math.min(failures - EAGER_RETRIES + 1, LONGEST_RETRY), action).cancel;
}

/** An open terminal, which reports `end` when it is closed. */
export interface Port extends Pick<Channel, "fd" | "write" | "whenWritable" | "pause" | "resume"> {
  /** Delivers all that is waiting, even while paused, and calls back. Then closes, if hung up. */
  drain(done: () => void): void;
  close(): void;
}

interface Reader {
  pause(): void;
  resume(): void;
  /** Output is likely soon. */
  wake(): void;
  close(): void;
}

/** Owns a terminal's non-blocking descriptor, and reads it to its very last byte. */
export class Descriptor implements Port {
  fd: number | undefined;
  readonly #events: Pick<ChannelEvents, "data" | "end">;
  readonly #reader: Reader;
  readonly #release: (fd: number) => void;
  #failedWrites = 0;

  /** `release` closes the descriptor in the way that it was opened, which matters in a worker. */
  constructor(
    fd: number,
    events: Pick<ChannelEvents, "data" | "end">,
    release: (fd: number) => void,
  ) {
    this.fd = fd;
    this.#release = release;
    this.#events = events;
    // Only Node's own tty streams can wait on a descriptor that is non-blocking.
    const isNode = !process.versions.bun && !process.versions.deno;
    this.#reader = isNode ? this.#stream(fd) : this.#poll(fd);
  }

  // A stream would block the thread on a full terminal, and could not take a write back.
  write(bytes: Uint8Array): number {
    if (this.fd === undefined) return 0;
    try {
      const count = fs().writeSync(this.fd, bytes);
      if (count > 0) this.#failedWrites = 0;
      this.#reader.wake();
      return count;
    } catch (error) {
      if (errorCode(error) === "EAGAIN") return 0;
      throw error;
    }
  }

  whenWritable(ready: () => void): () => void {
    return retry(this.#failedWrites++, ready);
  }

  pause(): void {
    this.#reader.pause();
  }

  resume(): void {
    this.#reader.resume();
  }

  drain(done: () => void): void {
    let count = this.#read();
    let total = 0;
    while (count !== "hung-up" && count > 0 && total < DRAIN_LIMIT) {
      total += count;
      count = this.#read();
    }
    done();
    if (count === "hung-up") this.close();
  }

  close(error?: unknown): void {
    if (this.fd === undefined) return;
    this.fd = undefined;
    this.#reader.close();
    this.#events.end(error);
  }

  #read(): number | "hung-up" {
    if (this.fd === undefined) return "hung-up";
    const buffer = scratch();
    let count: number;
    try {
      count = fs().readSync(this.fd, buffer, 0, buffer.length, null);
    } catch (error) {
      return errorCode(error) === "EAGAIN" || errorCode(error) === "EINTR" ? 0 : "hung-up";
    }
    if (count === 0) return "hung-up";
    this.#events.data(buffer.subarray(0, count));
    return count;
  }

  #stream(fd: number): Reader {
    // With `onread` the stream keeps nothing back, so a drain can go straight to the kernel.
    const buffer = scratch();
    const callback = (count: number) => {
      this.#events.data(buffer.subarray(0, count));
      return true;
    };
    const options: SocketConstructorOpts & ConnectOpts = { onread: { buffer, callback } };
    const stream = new (builtin("node:tty").ReadStream)(fd, options).resume();
    // libuv takes a hang-up after a short read for the end, while the kernel still holds data.
    stream.on("end", () => this.drain(() => this.close()));
    stream.on("error", (error) => this.close(errorCode(error) === "EIO" ? undefined : error));
    // libuv opens a named terminal anew and closes only its own copy. It cannot do so for a master.
    const handle = (stream as { _handle?: { fd?: number } })._handle;
    const hasCopy = handle?.fd !== undefined && handle.fd !== fd;
    return {
      pause: () => stream.pause(),
      resume: () => stream.resume(),
      wake() {},
      close: () => {
        stream.destroy();
        if (hasCopy) this.#release(fd);
      },
    };
  }

  #poll(fd: number): Reader {
    let paused = false;
    let failures = 0;
    let cancel = () => {};
    const schedule = () => {
      cancel();
      if (!paused && this.fd !== undefined) cancel = retry(failures++, look);
    };
    const look = () => {
      const count = this.#read();
      if (count === "hung-up") this.close();
      else if (count > 0) failures = 0;
      schedule();
    };
    const setPaused = (value: boolean) => {
      paused = value;
      schedule();
    };
    schedule();
    return {
      pause: () => setPaused(true),
      resume: () => setPaused(false),
      wake() {
        failures = 0;
        schedule();
      },
      close: () => {
        cancel();
        this.#release(fd);
      },
    };
  }
}
