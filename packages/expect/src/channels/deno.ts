import { afterDelay, builtin, errorCode, type Timer } from "@ttykit/common";
import type { ChannelEvents } from "./channel";
import type { Port } from "./descriptor";
import { streamWriter } from "./streams";

// With no way to ask the kernel what it holds, a drain ends after this long with no output.
const QUIET = 20;
const MOST_WAITS = 50;

/**
 * Deno's fs refuses a descriptor that a native addon opened. Its tty stream takes one, and unlike
 * Node's it reads to the last byte and writes without blocking.
 */
export function openDenoPort(fd: number, events: Pick<ChannelEvents, "data" | "end">): Port {
  const stream = new (builtin("node:tty").ReadStream)(fd);
  let reads = 0;
  let draining = false;
  let drained = () => {};
  const port = {
    ...streamWriter(stream),
    fd: fd as number | undefined,
    pause: () => void (draining || stream.pause()),
    resume: () => void stream.resume(),
    drain(done: () => void) {
      drained();
      let timer: Timer | undefined;
      drained = () => {
        timer?.cancel();
        draining = false;
        drained = () => {};
        done();
      };
      const wait = (left: number, seen: number) => {
        const check = () => (reads === seen || left === 0 ? drained() : wait(left - 1, reads));
        timer = afterDelay(QUIET, check);
      };
      if (port.fd === undefined) return drained();
      draining = true;
      stream.resume();
      wait(MOST_WAITS, reads);
    },
    close(error?: unknown) {
      if (port.fd === undefined) return;
      port.fd = undefined;
      stream.destroy();
      drained();
      events.end(error);
    },
  };
  stream.on("data", (bytes: Buffer) => {
    reads++;
    events.data(bytes);
  });
  stream.on("end", () => port.close());
  stream.on("error", (error) => port.close(errorCode(error) === "EIO" ? undefined : error));
  return port;
}
