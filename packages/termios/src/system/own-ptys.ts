import { lazy, sharedState } from "@ttykit/common";
import { libc, systemTable } from "./libc";
import { closeDevice, openDevice, pathFrom } from "./syscall";

/** The paths of the slaves whose masters `openPty` has open. */
export const ownPtys = lazy(() => sharedState("termios-ptys.1", () => new Set<string>()));

export function isPtyMaster(fd: number): boolean {
  const name = Buffer.alloc(128);
  return libc().ptsname_r(fd, name, name.length) === 0;
}

/** Whether a drain would wait for a read of the master, which only the waiting thread can make. */
export function drainsIntoItself(fd: number): boolean {
  if (!systemTable().sharesPtyQueue) return false;
  return isPtyMaster(fd) || (ownPtys().size > 0 && ownPtys().has(pathFrom("ttyname", fd)));
}

/** Gives the descriptor through which a terminal's settings can be changed with no output lost. */
export function throughSlave(fd: number, change: (fd: number) => void): void {
  if (!systemTable().sharesPtyQueue || !isPtyMaster(fd)) {
    change(fd);
    return;
  }
  const slave = openDevice(pathFrom("ptsname", fd), "read-write");
  try {
    change(slave);
  } finally {
    closeDevice(slave);
  }
}
