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
  const fs = process.getBuiltinModule("node:fs");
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
    if (!process.getBuiltinModule("node:tty").isatty(fd)) {
      throw new ExpectError("ENOTTY", `${action}: it is not a terminal`);
    }
    configure?.(fd);
  } catch (error) {
    fs.closeSync(fd);
    throw error;
  }
  const device = new Descriptor(fd, events);
  return {
    get fd() {
      return device.fd;
    },
    write: (bytes) => device.write(bytes),
    whenWritable: (ready) => device.whenWritable(ready),
    pause: () => device.pause(),
    resume: () => device.resume(),
    destroy: () => device.close(),
  };
}
