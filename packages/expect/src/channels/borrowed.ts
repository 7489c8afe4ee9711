import { builtin, descriptorStatus } from "@ttykit/common";
import { systemError } from "../errors";
import type { Encoding } from "../options";
import type { Channel, ChannelEvents } from "./channel";
import { openTerminal } from "./device";
import { check, F_DUPFD_CLOEXEC, F_GETFL, F_SETFL, libc } from "./libc";
import { openStreams } from "./streams";

const ACCESS_MODE = 3;

/**
 * A descriptor that stays its owner's to close, since a number that is closed twice may be another
 * file's by the second time. Whatever closes what it reads is given a copy.
 */
export function openBorrowed(
  fd: number,
  configure: ((fd: number) => void) | undefined,
  encoding: Encoding,
  events: ChannelEvents,
): Channel {
  const fs = builtin("node:fs");
  const isTerminal = builtin("node:tty").isatty(fd);
  const file = attempt(fd, () => descriptorStatus(fd));
  if (process.platform === "win32" || !(isTerminal || file.isFIFO() || file.isSocket())) {
    const input = fs.createReadStream("", {
      fd,
      fs: { read: fs.read, close: (_, done) => done() },
    });
    return openStreams([input], null, encoding, events);
  }

  configure?.(fd);
  const { fcntl, close } = libc();
  const duplicate = () => attempt(fd, () => check(fcntl(fd, F_DUPFD_CLOEXEC, "int", 3)));
  // Copies share their flags, so one more is kept to put those back.
  const keeper = duplicate();
  const flags = fcntl(keeper, F_GETFL, "int", 0);
  let isHeld = true;
  const release = () => {
    if (!isHeld) return;
    isHeld = false;
    fcntl(keeper, F_SETFL, "int", flags);
    close(keeper);
  };
  try {
    fcntl(keeper, F_SETFL, "int", flags | fs.constants.O_NONBLOCK);
    if (isTerminal) {
      const end = (error?: unknown) => {
        release();
        events.end(error);
      };
      return openTerminal(duplicate(), { data: events.data, end }, close);
    }
    const writable = (flags & ACCESS_MODE) !== fs.constants.O_RDONLY;
    const socket = new (builtin("node:net").Socket)({
      fd: duplicate(),
      readable: true,
      writable,
      allowHalfOpen: true,
    });
    const channel = openStreams([socket], writable ? socket : null, encoding, events);
    socket.once("close", release);
    return {
      ...channel,
      destroy() {
        release();
        channel.destroy();
      },
    };
  } catch (error) {
    release();
    throw error;
  }
}

function attempt<T>(fd: number, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw systemError(`Cannot attach to descriptor ${fd}`, error);
  }
}
