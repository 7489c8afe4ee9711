import { checkInteger } from "@ttykit/common";
import { checkDescriptor, choose } from "./checks";
import { libc, systemTable } from "./system/libc";
import { drainsIntoItself } from "./system/own-ptys";
import { dropReadAhead } from "./system/read-ahead";
import { ignoring } from "./system/signals";
import { call, ioctl, pathFrom } from "./system/syscall";

/** Blocks until everything written has been sent. */
export function drain(fd: number): void {
  if (!drainsIntoItself(checkDescriptor(fd))) call("tcdrain", fd, () => libc().tcdrain(fd));
}

/** The bytes that have been written to a terminal, and that its driver has yet to send. */
export function bytesUnsent(fd: number): number {
  const count = new Int32Array(1);
  ioctl("ioctl(TIOCOUTQ)", fd, systemTable().constants.TIOCOUTQ, count);
  return count[0] ?? 0;
}

/** Throws away input that has not been read, output that has not been sent, or both. */
export function flush(fd: number, queue: "input" | "output" | "both"): void {
  const { TCIFLUSH, TCOFLUSH, TCIOFLUSH } = systemTable().constants;
  const selector = choose("queue", { input: TCIFLUSH, output: TCOFLUSH, both: TCIOFLUSH }, queue);
  call("tcflush", fd, () => libc().tcflush(fd, selector));
  if (queue !== "output") dropReadAhead(fd);
}

/** Holds or releases our output, or asks the other end to, with the `stop` or `start` character. */
export function flow(
  fd: number,
  action: "stop-output" | "start-output" | "stop-input" | "start-input",
): void {
  const { TCOOFF, TCOON, TCIOFF, TCION } = systemTable().constants;
  const actions = {
    "stop-output": TCOOFF,
    "start-output": TCOON,
    "stop-input": TCIOFF,
    "start-input": TCION,
  };
  const selector = choose("action", actions, action);
  call("tcflow", fd, () => libc().tcflow(fd, selector));
}

/** Holds a serial line at zero for a quarter to half a second, and blocks for as long. */
export function sendBreak(fd: number): void {
  call("tcsendbreak", fd, () => libc().tcsendbreak(fd, 0));
}

/** The device's path, such as `/dev/pts/3`. */
export function getTerminalName(fd: number): string {
  return pathFrom("ttyname", fd);
}

/** The process group that gets the terminal's input and its Ctrl-C, or `null` if there is none. */
export function getForegroundGroup(fd: number): number | null {
  return call("tcgetpgrp", fd, () => libc().tcgetpgrp(fd)) || null;
}

/** Gives the controlling terminal to a process group of the same session, also from the background. */
export function setForegroundGroup(fd: number, group: number): void {
  checkInteger("process group", group, 1, 2 ** 31 - 1, TypeError);
  // A process that has given the terminal away would be stopped as it took it back.
  ignoring("SIGTTOU", () => call("tcsetpgrp", fd, () => libc().tcsetpgrp(fd, group)));
}

/** Keeps a descriptor that other native code opened from being inherited by child processes. */
export function setCloseOnExec(fd: number): void {
  ioctl("ioctl(FIOCLEX)", fd, systemTable().constants.FIOCLEX, null);
}
