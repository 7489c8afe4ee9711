import { checkInteger, choose } from "./check";
import { ioctl } from "./system/call";
import { systemTable } from "./system/native";

/** The size that the driver has been told. What nobody has told it is 0. */
export interface WindowSize {
  readonly rows: number;
  readonly columns: number;
  readonly pixelWidth: number;
  readonly pixelHeight: number;
}

/** The members of `struct winsize`, in order. */
const MEMBERS = ["rows", "columns", "pixelWidth", "pixelHeight"] as const;
export const MAX_WINDOW_SIZE = 0xffff;

export function getWindowSize(fd: number): WindowSize {
  const size = new Uint16Array(MEMBERS.length);
  ioctl("ioctl(TIOCGWINSZ)", fd, systemTable().constants.TIOCGWINSZ, size);
  const [rows = 0, columns = 0, pixelWidth = 0, pixelHeight = 0] = size;
  return Object.freeze({ rows, columns, pixelWidth, pixelHeight });
}

/** Changes the members given. The system sends SIGWINCH to the terminal's foreground group. */
export function setWindowSize(fd: number, size: Partial<WindowSize>): void {
  const current = getWindowSize(fd);
  for (const name in size) choose("a member of the size", { ...current }, name);
  const next = Uint16Array.from(MEMBERS, (name) =>
    checkInteger(name, size[name] ?? current[name], 0, MAX_WINDOW_SIZE),
  );
  ioctl("ioctl(TIOCSWINSZ)", fd, systemTable().constants.TIOCSWINSZ, next);
}
