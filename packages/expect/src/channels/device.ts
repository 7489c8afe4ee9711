import { builtin } from "@ttykit/common";
import { bytesUnsent, flush, getAttributes, setAttributes, setWindowSize } from "@ttykit/termios";
import { sanitize } from "@ttykit/text";
import { ExpectError, systemError } from "../errors";
import type { Channel, ChannelEvents } from "./channel";
import { Descriptor } from "./descriptor";
import { warnOfUnsent, whenSent } from "./unsent";

/** A serial port, or any other terminal with a name. */
export function openDevice(
  file: string,
  configure: ((fd: number) => void) | undefined,
  events: ChannelEvents,
): Channel {
  const fs = builtin("node:fs");
  const { O_RDWR, O_NOCTTY, O_NONBLOCK } = fs.constants;
  const action = `Cannot attach to ${sanitize(file)}`;
  if (process.platform === "win32") {
    throw new ExpectError("UNSUPPORTED", `${action}: on Windows, attach a stream to the port`);
  }
  let fd: number;
  try {
    fd = fs.openSync(file, O_RDWR | O_NOCTTY | O_NONBLOCK);
  } catch (error) {
    throw systemError(action, error);
  }
  try {
    if (!builtin("node:tty").isatty(fd)) {
      throw new ExpectError("ENOTTY", `${action}: it is not a terminal`);
    }
    configure?.(fd);
    return withDrain(sanitize(file), openTerminal(fd, events, fs.closeSync));
  } catch (error) {
    fs.closeSync(fd);
    throw error;
  }
}

/** Takes over a terminal's non-blocking descriptor, and gives it to `release` in the end. */
export function openTerminal(
  fd: number,
  events: Pick<ChannelEvents, "data" | "end">,
  release: (fd: number) => void,
): Channel {
  const device = withoutCarrier(fd, () => new Descriptor(fd, events, release));
  return {
    get fd() {
      return device.fd;
    },
    write: (bytes) => device.write(bytes),
    whenWritable: (ready) => device.whenWritable(ready),
    pause: () => device.pause(),
    resume: () => device.resume(),
    resize(size) {
      if (device.fd !== undefined) setWindowSize(device.fd, size);
    },
    destroy: () => device.close(),
  };
}

/** Closing a serial line blocks until its output is sent, which the peer can put off with XOFF. */
function withDrain(name: string, channel: Channel): Channel {
  const { destroy } = channel;
  const unsent = () => {
    try {
      return channel.fd === undefined ? 0 : bytesUnsent(channel.fd);
    } catch {
      // It has hung up, and has dropped its output.
      return 0;
    }
  };
  channel.flush = (timeout) => whenSent(unsent, timeout);
  channel.destroy = () => {
    const count = unsent();
    if (count > 0 && channel.fd !== undefined) {
      flush(channel.fd, "output");
      warnOfUnsent(name, count);
    }
    destroy();
  };
  return channel;
}

/** Node's tty streams open a device anew, and would block there until a modem had a carrier. */
function withoutCarrier<T>(fd: number, open: () => T): T {
  const { clocal } = getAttributes(fd).flags;
  if (clocal) return open();
  setAttributes(fd, { flags: { clocal: true } });
  try {
    return open();
  } finally {
    setAttributes(fd, { flags: { clocal } });
  }
}
