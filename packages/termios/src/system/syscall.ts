import { builtin, lazy, sharedState, show } from "@ttykit/common";
import { checkDescriptor } from "../checks";
import { TermiosError, type TermiosErrorCode } from "../errors";
import { EINTR } from "./errno";
import { libc } from "./libc";

const STANDARD_STREAMS = ["standard input", "standard output", "standard error"];

/** The devices that were opened here, so that an error can name the path that the caller gave. */
const paths = lazy(() => sharedState("termios-paths.1", () => new Map<number, string>()));

/** Makes a C call that fails with -1 and errno, again if a signal interrupts it. */
export function call(syscall: string, fd: number, attempt: () => number): number {
  checkDescriptor(fd);
  for (;;) {
    const result = attempt();
    if (result >= 0) return result;
    const errno = libc().errno();
    if (errno !== EINTR) throw systemError(syscall, fd, errno);
  }
}

/** An ioctl, reported under the name of the POSIX function that it stands for. */
export function ioctl(
  syscall: string,
  fd: number,
  request: number,
  data: ArrayBufferView | null,
): void {
  call(syscall, fd, () => libc().ioctl(fd, request, data));
}

/** Calls a C function that writes a path into a buffer, and returns an error number. */
export function pathFrom(syscall: "ttyname" | "ptsname", fd: number): string {
  const buffer = Buffer.alloc(1024);
  const result = libc()[`${syscall}_r`](checkDescriptor(fd), buffer, buffer.length);
  if (result !== 0) throw systemError(syscall, fd, result < 0 ? libc().errno() : result);
  return buffer.toString("utf8", 0, buffer.indexOf(0));
}

export function systemError(
  syscall: string,
  subject: number | string,
  errno: number,
  cause?: unknown,
): TermiosError {
  const known = builtin("node:util").getSystemErrorMap().get(-errno);
  const [code, description] = known ?? ["EUNKNOWN", `error ${errno}`];
  const where = typeof subject === "number" ? nameOf(subject) : show(subject);
  const reason = code === "ENOTTY" ? "not a terminal" : description;
  const message = `The call ${syscall} failed on ${where}: ${reason} (${code})`;
  return new TermiosError(
    code as TermiosErrorCode,
    message,
    cause ? { syscall, cause } : { syscall },
  );
}

function nameOf(fd: number): string {
  const path = paths().get(fd);
  return path === undefined ? (STANDARD_STREAMS[fd] ?? `descriptor ${fd}`) : show(path);
}

/** Gives a failure of `node:fs` this package's error class. */
export function fromFileError(error: unknown, subject: number | string): unknown {
  const { errno, syscall } = error as NodeJS.ErrnoException;
  if (errno === undefined || syscall === undefined) return error;
  return systemError(syscall, subject, Math.abs(errno), error);
}

/** Opens a terminal device without making it the controlling terminal. */
export function openDevice(path: string, access: "read" | "read-write", blocking = false): number {
  const { openSync, constants } = builtin("node:fs");
  const mode = access === "read" ? constants.O_RDONLY : constants.O_RDWR;
  try {
    // A blocking open of a serial line waits for a carrier.
    const fd = openSync(path, mode | constants.O_NOCTTY | (blocking ? 0 : constants.O_NONBLOCK));
    paths().set(fd, path);
    return fd;
  } catch (error) {
    throw fromFileError(error, path);
  }
}

export function closeDevice(fd: number): void {
  paths().delete(fd);
  builtin("node:fs").closeSync(fd);
}

/** Closing a serial line waits for its output to be sent, so this does it on another thread. */
export function closeDeviceLater(fd: number, done: () => void): void {
  paths().delete(fd);
  builtin("node:fs").close(fd, done);
}

/** Gives `undefined` for a terminal that was closed or has hung up, and so has no settings left. */
export function unlessGone<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch (error) {
    if (error instanceof TermiosError && ["EBADF", "EIO", "ENXIO"].includes(error.code)) return;
    throw error;
  }
}
