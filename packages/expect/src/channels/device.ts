import { builtin } from "@ttykit/common";
import { getAttributes, setAttributes, setWindowSize } from "@ttykit/termios";
import { sanitize } from "@ttykit/text";
import { ExpectError, systemError } from "../errors";
import type { Channel, ChannelEvents } from "./channel";
import { Descriptor } from "./descriptor";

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
  let device: Descriptor;
  try {
    if (!builtin("node:tty").isatty(fd)) {
      throw new ExpectError("ENOTTY", `${action}: it is not a terminal`);
    }
    configure?.(fd);
    device = withoutCarrier(fd, () => new Descriptor(fd, events));
  } catch (error) {
    fs.closeSync(fd);
    throw error;
  }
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

/** Node's tty streams open a device anew, and would block there until a modem had a carrier. */
function withoutCarrier<T>(fd: number, open: () => T): T {
  const { clocal } = getAttributes(fd).flags;
  setAttributes(fd, { flags: { clocal: true } });
  try {
    return open();
  } finally {
    setAttributes(fd, { flags: { clocal } });
  }
}
