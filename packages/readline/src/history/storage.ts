/** The things done to a history file, each safe against other processes and being killed. */
import type { Stats } from "node:fs";
import { descriptorStatus, errorCode, renameWithRetry } from "@ttykit/common";
import { fs, paths, readBytes, withFile } from "../files/io";
import { type FileEnds, HEAD_BYTES } from "./bytes";
import { acquireLock, type Lock } from "./lock";

const MAX_FILE_BYTES = 128 * 1024 * 1024;
const ATTEMPTS = 5;

/** The file's content. A missing file is empty, and so is a device such as /dev/null. */
export function readFile(path: string, read = readAll): Buffer {
  try {
    return withFile(path, fs().constants.O_RDONLY, read);
  } catch (error) {
    if (errorCode(error) === "ENOENT") return Buffer.alloc(0);
    throw error;
  }
}

function readAll(fd: number): Buffer {
  const { size } = fs().fstatSync(fd);
  if (size > MAX_FILE_BYTES) throw new Error("it is larger than 128 MB");
  return readBytes(fd, 0, size);
}

/** Enough to tell the format by: the whole file, or the two ends of one that is too large to read. */
export function readSample(path: string): Buffer {
  return readFile(path, (fd) => {
    const { size } = fs().fstatSync(fd);
    if (size <= MAX_FILE_BYTES) return readAll(fd);
    const ends = [0, size - (size % 2) - HEAD_BYTES];
    return Buffer.concat(ends.map((position) => readBytes(fd, position, HEAD_BYTES)));
  });
}

/** A text that changes whenever the file does. */
export function versionOf(path: string): string {
  return describeVersion(fs().statSync(path, { throwIfNoEntry: false }));
}

const describeVersion = (stats?: Stats) =>
  stats?.size ? `${stats.ino} ${stats.size} ${stats.mtimeMs}` : "";

/** Where an entry went. */
export interface Appended {
  offset: number;
  bytes: Buffer;
  /** The file's versions around the write. There is no later one if somebody else wrote too. */
  before: string;
  after: string | undefined;
}

export function appendEntry(path: string, bytesFor: (ends: FileEnds) => Buffer): Appended {
  const write = (file: string) =>
    withFile(file, appendFlags(), (fd) => {
      const before = describeVersion(fs().fstatSync(fd));
      const ends = readEnds(fd);
      const bytes = bytesFor(ends);
      writeOrUndo(fd, bytes, ends.size);
      const stats = fs().fstatSync(fd);
      const after = stats.size === ends.size + bytes.length ? describeVersion(stats) : undefined;
      return { offset: ends.size, bytes, before, after, inode: stats.ino };
    });

  const file = regularFile(path);
  if (file === undefined) return write(path);
  let earlier: ReturnType<typeof write> | undefined;
  for (let attempt = 1; ; attempt++) {
    const lock = lockIfPossible(file);
    let held = false;
    try {
      if (earlier && survives(file, earlier)) return earlier;
      earlier = write(file);
    } finally {
      held = lock?.release() ?? false;
    }
    // Without the lock, the entry may have gone into a file that was just being replaced.
    if (held || attempt === ATTEMPTS) return earlier;
  }
}

function survives(file: string, { inode, bytes }: Appended & { inode: number }): boolean {
  return fs().statSync(file).ino === inode || readFile(file).includes(bytes);
}

/** A file can be writable where no lock can be made, and an entry is worth saving without one. */
function lockIfPossible(file: string): Lock | undefined {
  try {
    return acquireLock(file);
  } catch {
    return undefined;
  }
}

function readEnds(fd: number): FileEnds {
  const { size } = fs().fstatSync(fd);
  const head = readBytes(fd, 0, Math.min(size, HEAD_BYTES));
  return { head, tail: readBytes(fd, Math.max(0, size - 2), Math.min(size, 2)), size };
}

/** Half an entry would be recalled as a different command, so a full disk gets none of it. */
function writeOrUndo(fd: number, bytes: Buffer, size: number): void {
  let written = 0;
  try {
    while (written < bytes.length) written += fs().writeSync(fd, bytes, written);
  } catch (error) {
    if (written > 0 && fs().fstatSync(fd).size === size + written) fs().ftruncateSync(fd, size);
    throw error;
  }
}

/**
 * Replaces the content in one step, by renaming a finished copy over it. `change` may be called
 * again if another process gets in between, and returns nothing to leave the file as it is.
 */
export function rewriteFile(
  path: string,
  change: (read: () => Buffer) => Buffer | undefined,
): void {
  const file = regularFile(path);
  if (file === undefined) return;
  for (let attempt = 1; attempt <= ATTEMPTS; attempt++) {
    const lock = acquireLock(file);
    try {
      const { before, content } = withFile(file, fs().constants.O_RDONLY, (fd) => ({
        before: fs().fstatSync(fd),
        content: change(() => readAll(fd)),
      }));
      if (!content || commit(lock.draft, file, content, before)) return;
    } finally {
      lock.release();
    }
  }
  throw new Error("other processes keep changing it");
}

function commit(draft: string, file: string, content: Buffer, before: Stats): boolean {
  try {
    withFile(draft, fs().constants.O_WRONLY, (fd) => {
      fs().writeFileSync(fd, content);
      copyAccess(fd, before);
      fs().fsyncSync(fd);
    });
    // bash appends without taking the lock.
    const isUnchanged = () => fs().statSync(file).size === before.size;
    return isUnchanged() && renameWithRetry(draft, file, isUnchanged);
  } catch (error) {
    if (errorCode(error) === "ENOENT") return false;
    throw error;
  }
}

function copyAccess(fd: number, { uid, gid, mode }: Stats): void {
  try {
    // Under sudo, the file must not become root's.
    fs().fchownSync(fd, uid, gid);
  } catch {
    // Only root can give a file away, and some file systems have no owners.
  }
  if (fs().fstatSync(fd).mode !== mode) fs().fchmodSync(fd, mode & 0o777);
}

/**
 * Creates the file if need be, and checks that it is writable. Returns its path without links, so
 * that a link stays a link and all its names share a lock, or nothing if it is a device or a pipe.
 */
function regularFile(path: string): string | undefined {
  if (!fs().existsSync(path)) {
    fs().mkdirSync(paths().dirname(path), { recursive: true, mode: 0o700 });
  }
  const regular = withFile(path, appendFlags(), (fd) => descriptorStatus(fd).isFile());
  return regular ? fs().realpathSync.native(path) : undefined;
}

function appendFlags(): number {
  const { O_RDWR, O_APPEND, O_CREAT } = fs().constants;
  return O_RDWR | O_APPEND | O_CREAT;
}
