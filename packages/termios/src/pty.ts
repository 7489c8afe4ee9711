import { checkSettingNames } from "./checks";
import { libc } from "./system/libc";
import { ownPtys } from "./system/own-ptys";
import { dropReadAhead } from "./system/read-ahead";
import { call, closeDevice, openDevice, pathFrom } from "./system/syscall";
import { SIZE_RULES, setWindowSize, type WindowSize } from "./window-size";

/**
 * Both ends of a pseudo-terminal: a real terminal driver with a program where the person would be.
 * It lets you test or drive code that needs a terminal. The descriptors block, and children do not
 * inherit them.
 */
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

/**
 * Opens a new pseudo-terminal, which does not become the controlling terminal. Each member of the
 * size is 0 by default.
 *
 * @example
 * ```ts
 * import { openPty } from "@ttykit/termios";
 *
 * const pty = openPty({ rows: 24, columns: 80 });
 * console.log(pty.path);
 * pty.close();
 * ```
 */
export function openPty(size: Partial<WindowSize> = {}): Pty {
  const { grantpt, unlockpt } = libc();
  checkSettingNames("openPty", size, SIZE_RULES);
  const master = openDevice("/dev/ptmx", "read-write", true);
  const open = [master];
  let path = "";
  // The master goes first, since on macOS closing a slave waits for its output to be read.
  const close = () => {
    if (open.length > 0) ownPtys().delete(path);
    for (const fd of open.splice(0)) {
      dropReadAhead(fd);
      closeDevice(fd);
    }
  };
  try {
    call("grantpt", master, () => grantpt(master));
    call("unlockpt", master, () => unlockpt(master));
    path = pathFrom("ptsname", master);
    ownPtys().add(path);
    const slave = openDevice(path, "read-write", true);
    open.push(slave);
    setWindowSize(slave, size);
    return { master, slave, path, close, [Symbol.dispose]: close };
  } catch (error) {
    close();
    throw error;
  }
}
