import { dropBacklog } from "./read/backlog";
import { call, closeDevice, openDevice, pathFrom } from "./system/call";
import { libc } from "./system/native";
import { setWindowSize, type WindowSize } from "./window-size";

/** Both ends of a pseudo-terminal, as blocking descriptors that children do not inherit. */
export interface Pty extends Disposable {
  /** The end that plays the person: what is written here is typed. */
  readonly master: number;
  /** The end that a program takes for its terminal. */
  readonly slave: number;
  /** The slave's device. */
  readonly path: string;
  /** Closes both ends. Later calls do nothing. */
  close(): void;
}

/** Opens a new pseudo-terminal, which does not become the controlling terminal. */
export function openPty(size: Partial<WindowSize> = {}): Pty {
  const { grantpt, unlockpt } = libc();
  const master = openDevice("/dev/ptmx", "read-write", true);
  const open = [master];
  const close = () => {
    for (const fd of open.splice(0)) {
      dropBacklog(fd);
      closeDevice(fd);
    }
  };
  try {
    call("grantpt", master, () => grantpt(master));
    call("unlockpt", master, () => unlockpt(master));
    const path = pathFrom("ptsname", master);
    const slave = openDevice(path, "read-write", true);
    open.unshift(slave);
    setWindowSize(slave, size);
    return { master, slave, path, close, [Symbol.dispose]: close };
  } catch (error) {
    close();
    throw error;
  }
}

export function isPtyMaster(fd: number): boolean {
  const name = Buffer.alloc(128);
  return libc().ptsname_r(fd, name, name.length) === 0;
}
