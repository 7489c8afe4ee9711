import { show } from "@ttykit/common";
import { TermiosError } from "../errors";
import { libc, systemTable } from "../system/libc";
import { ioctl, unlessGone } from "../system/syscall";

export const FLOCK = { LOCK_SH: 1, LOCK_EX: 2, LOCK_NB: 4, LOCK_UN: 8 };

/** Throws `EBUSY` if somebody holds the device's lock. Root can open a locked device, so this asks. */
export function checkUnlocked(fd: number, path: string): void {
  take(fd, path, FLOCK.LOCK_SH);
  libc().flock(fd, FLOCK.LOCK_UN);
}

/**
 * Takes both locks that serial programs use: `flock`, which binds those that ask, and the driver's
 * own, which binds everyone but root. Returns a function that gives them up.
 */
export function lock(fd: number, path: string): () => void {
  const { TIOCEXCL, TIOCNXCL } = systemTable().constants;
  take(fd, path, FLOCK.LOCK_EX);
  ioctl("ioctl(TIOCEXCL)", fd, TIOCEXCL, null);
  return () => {
    // The driver's lock would last for as long as anybody has the device open.
    unlessGone(() => ioctl("ioctl(TIOCNXCL)", fd, TIOCNXCL, null));
    libc().flock(fd, FLOCK.LOCK_UN);
  };
}

function take(fd: number, path: string, kind: number): void {
  if (libc().flock(fd, kind | FLOCK.LOCK_NB) === 0) return;
  // Any other failure means that the device has no such lock for anybody to hold.
  if (libc().errno() !== systemTable().constants.EAGAIN) return;
  const message = `Cannot open ${show(path)}: it is locked for exclusive use (EBUSY)`;
  throw new TermiosError("EBUSY", message, { syscall: "flock" });
}
