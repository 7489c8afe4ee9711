import type { OptionRules } from "@ttykit/common";
import { checkSettingNames } from "../checks";
import { TermiosError } from "../errors";
import { isTerminal } from "../system/io";
import { systemTable } from "../system/libc";
import { ioctl } from "../system/syscall";

/** The wires of a serial line that carry no data. Each is `true` while it is asserted. */
export interface ModemLines {
  /** Data Terminal Ready, which this end sets. */
  readonly dtr: boolean;
  /** Request To Send, which this end sets. */
  readonly rts: boolean;
  /** Clear To Send. */
  readonly cts: boolean;
  /** Data Set Ready. */
  readonly dsr: boolean;
  /** Data Carrier Detect. */
  readonly dcd: boolean;
  /** Ring Indicator. */
  readonly ri: boolean;
}

type Outputs = Partial<Pick<ModemLines, "dtr" | "rts">>;

/** They are the same on Linux and macOS. */
export const MODEM_BITS = { dtr: 0x2, rts: 0x4, cts: 0x20, dsr: 0x100, dcd: 0x40, ri: 0x80 };

const OUTPUTS: OptionRules<Outputs> = { dtr: ["boolean"], rts: ["boolean"] };

/**
 * Reads a serial line's modem lines. A pty on Linux has none, which is `ENOTTY`.
 *
 * @example
 * ```ts
 * import { getModemLines, openSerial } from "@ttykit/termios";
 *
 * await using modem = openSerial("/dev/ttyUSB0");
 * console.log(getModemLines(modem.fd).dcd ? "connected" : "no carrier");
 * ```
 */
export function getModemLines(fd: number): ModemLines {
  const bits = control(fd, "TIOCMGET", 0);
  const lines = Object.entries(MODEM_BITS).map(([name, bit]) => [name, (bits & bit) !== 0]);
  return Object.freeze(Object.fromEntries(lines));
}

/**
 * Raises or lowers DTR and RTS. A line that is not named stays as it is.
 *
 * @example
 * ```ts
 * import { openSerial, setModemLines } from "@ttykit/termios";
 *
 * await using board = openSerial("/dev/ttyUSB0");
 * setModemLines(board.fd, { dtr: false, rts: true });
 * ```
 */
export function setModemLines(fd: number, lines: Outputs): void {
  checkSettingNames("setModemLines", lines, OUTPUTS);
  const bitsThatAre = (level: boolean) =>
    (lines.dtr === level ? MODEM_BITS.dtr : 0) | (lines.rts === level ? MODEM_BITS.rts : 0);
  const [raised, lowered] = [bitsThatAre(true), bitsThatAre(false)];
  // A board that is reset through the two lines must see them change together.
  if (raised && lowered) control(fd, "TIOCMSET", (control(fd, "TIOCMGET", 0) | raised) & ~lowered);
  else if (raised) control(fd, "TIOCMBIS", raised);
  else control(fd, "TIOCMBIC", lowered);
}

function control(fd: number, request: `TIOCM${"GET" | "SET" | "BIS" | "BIC"}`, bits: number) {
  const word = Int32Array.of(bits);
  const syscall = `ioctl(${request})`;
  try {
    ioctl(syscall, fd, systemTable().constants[request], word);
  } catch (cause) {
    if (!(cause instanceof TermiosError && cause.code === "ENOTTY" && isTerminal(fd))) throw cause;
    const message = "The terminal has no modem lines: it is a pty or a console, not a serial port";
    throw new TermiosError("ENOTTY", message, { syscall, cause });
  }
  return word[0] ?? 0;
}
