import type { BigIntStats } from "node:fs";
import { builtin, descriptorStatus } from "@ttykit/common";
import { EIO, isTemporary } from "./errno";
import { libc } from "./libc";
import { fromFileError, systemError } from "./syscall";

// These call the C library because Deno's node:fs knows only the descriptors that it opened.

/** Reads what is there. `undefined` is nothing yet, and 0 is the end. */
export function readSome(fd: number, into: Uint8Array): number | undefined {
  const count = libc().read(fd, into, into.length);
  if (count >= 0) return count;
  const errno = libc().errno();
  if (isTemporary(errno)) return undefined;
  // This is how a terminal says that its other end has gone.
  if (errno === EIO) return 0;
  throw systemError("read", fd, errno);
}

/** Writes what fits, and returns how many bytes that was. */
export function writeSome(fd: number, bytes: Uint8Array): number {
  const count = libc().write(fd, bytes, bytes.length);
  if (count >= 0) return count;
  const errno = libc().errno();
  if (isTemporary(errno)) return 0;
  throw systemError("write", fd, errno);
}

export function isTerminal(fd: number): boolean {
  return libc().isatty(fd) === 1;
}

/** Tells open files apart, since a descriptor's number is used again once it is closed. */
export function fileIdentity(fd: number): string {
  const { dev, ino } = statusOf(fd);
  return `${dev}:${ino}`;
}

function statusOf(fd: number): BigIntStats {
  const { existsSync, statSync } = builtin("node:fs");
  try {
    return descriptorStatus(fd);
  } catch (error) {
    if (existsSync(`/dev/fd/${fd}`)) return statSync(`/dev/fd/${fd}`, { bigint: true });
    throw fromFileError(error, fd);
  }
}
