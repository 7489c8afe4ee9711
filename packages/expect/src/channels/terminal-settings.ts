import { builtin, checkInteger } from "@ttykit/common";
import { getAttributes, getWindowSize, setAttributes, stty } from "@ttykit/termios";
import type { Size, TerminalSettings } from "../options";

/** The descriptor to copy. With no user's terminal there is nothing to copy, which is no error. */
function terminalToCopy({ copyTerminal }: TerminalSettings): number | undefined {
  if (typeof copyTerminal === "number") return copyTerminal;
  if (!copyTerminal) return undefined;
  return [0, 1, 2].find((fd) => builtin("node:tty").isatty(fd));
}

export function copiedSize(settings: TerminalSettings): Partial<Size> {
  const fd = terminalToCopy(settings);
  if (fd === undefined) return {};
  const { columns, rows } = getWindowSize(fd);
  return columns > 0 && rows > 0 ? { columns, rows } : {};
}

/** A function that applies the settings to a terminal, or undefined if they ask for nothing. */
export function configurer(settings: TerminalSettings): ((fd: number) => void) | undefined {
  if (settings.stty !== undefined && !Array.isArray(settings.stty)) {
    throw new TypeError('The stty option must be an array of strings, such as ["-echo"]');
  }
  const { speed } = settings;
  const source = terminalToCopy(settings);
  const args = settings.raw ? ["raw", "-echo", "-iexten"] : [];
  if (settings.echo !== undefined) args.push(settings.echo ? "echo" : "-echo");
  if (speed !== undefined) args.push(String(checkInteger("speed", speed, 1, 2 ** 32 - 1)));
  args.push(...(settings.stty ?? []));
  if (source === undefined && args.length === 0) return undefined;
  return (fd) => {
    if (source !== undefined) setAttributes(fd, getAttributes(source));
    if (args.length > 0) stty(fd, args, { anySpeed: true });
  };
}
