import { builtin } from "@ttykit/common";

/** `node:fs`, without what importing it adds to start-up. */
export const fs = () => builtin("node:fs");

export const paths = () => builtin("node:path");

/** Opens a file for the length of `work`. It never waits for the other end of a named pipe. */
export function withFile<T>(path: string, flags: number, work: (fd: number) => T): T {
  const { openSync, closeSync, constants } = fs();
  const fd = openSync(path, flags | constants.O_NONBLOCK | constants.O_NOCTTY, 0o600);
  try {
    return work(fd);
  } finally {
    closeSync(fd);
  }
}

/** Up to `length` bytes from `position`; fewer if the file ends first. */
export function readBytes(fd: number, position: number, length: number): Buffer {
  const bytes = Buffer.allocUnsafe(length);
  let filled = 0;
  while (filled < length) {
    const count = fs().readSync(fd, bytes, filled, length - filled, position + filled);
    if (count === 0) break;
    filled += count;
  }
  return bytes.subarray(0, filled);
}
