import { checkInteger, type OptionRules } from "@ttykit/common";
import { checkSettingNames } from "./checks";
import { systemTable } from "./system/libc";
import { ioctl } from "./system/syscall";

/** The size that the driver has been told. What nobody has told it is 0. */
export interface WindowSize {
  /** The height, in cells. */
  readonly rows: number;
  /** The width, in cells. */
  readonly columns: number;
  /** The width, in pixels. Many terminals leave it 0. */
  readonly pixelWidth: number;
  /** The height, in pixels. Many terminals leave it 0. */
  readonly pixelHeight: number;
}

/** The members of `struct winsize`, in order. */
const MEMBERS = ["rows", "columns", "pixelWidth", "pixelHeight"] as const;
export const SIZE_RULES: OptionRules<WindowSize> = {
  rows: true,
  columns: true,
  pixelWidth: true,
  pixelHeight: true,
};
export const MAX_WINDOW_SIZE = 0xffff;

/**
 * The size that the terminal's driver has on record.
 *
 * @example
 * ```ts
 * import { getWindowSize } from "@ttykit/termios";
 *
 * const { columns, rows } = getWindowSize(1);
 * console.log(`${columns} by ${rows}`);
 * ```
 */
export function getWindowSize(fd: number): WindowSize {
  const size = new Uint16Array(MEMBERS.length);
  ioctl("ioctl(TIOCGWINSZ)", fd, systemTable().constants.TIOCGWINSZ, size);
  const [rows = 0, columns = 0, pixelWidth = 0, pixelHeight = 0] = size;
  return Object.freeze({ rows, columns, pixelWidth, pixelHeight });
}

/**
 * Changes the members given. The system sends SIGWINCH to the terminal's foreground group.
 *
 * @example
 * ```ts
 * import { openPty, setWindowSize } from "@ttykit/termios";
 *
 * const pty = openPty();
 * setWindowSize(pty.master, { rows: 40, columns: 120 });
 * pty.close();
 * ```
 */
export function setWindowSize(fd: number, size: Partial<WindowSize>): void {
  const current = getWindowSize(fd);
  checkSettingNames("setWindowSize", size, SIZE_RULES);
  const next = Uint16Array.from(MEMBERS, (name) =>
    checkInteger(name, size[name] ?? current[name], 0, MAX_WINDOW_SIZE, TypeError),
  );
  ioctl("ioctl(TIOCSWINSZ)", fd, systemTable().constants.TIOCSWINSZ, next);
}
