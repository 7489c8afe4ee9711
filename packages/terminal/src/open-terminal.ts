import { builtin } from "@ttykit/common";
import { TerminalError } from "./errors";
import { OWN_TERMINAL } from "./shared-state";
import { type Input, ignore, type Output } from "./streams";

/** The controlling terminal, as streams to pass as `input` and `output`. */
export interface OpenedTerminal extends Disposable {
  /** The user's keyboard, whatever stdin is. */
  readonly input: Input;
  /** The user's screen, whatever stdout is. */
  readonly output: Output;
  /** Closes both streams. A second call does nothing. */
  close(): void;
}

/**
 * Opens the controlling terminal, to talk to the user while stdin and stdout carry data. Throws
 * `TerminalError` with `NO_TERMINAL` if there is none.
 *
 * @example
 * ```ts
 * import { openTerminal, print, readKey } from "@ttykit/terminal";
 *
 * const terminal = openTerminal();
 * print("Press a key", terminal);
 * await readKey(terminal);
 * terminal.close();
 * ```
 */
export function openTerminal(): OpenedTerminal {
  const tty = builtin("node:tty");
  const [inputFd, outputFd] = openDevices();
  // Node does the rest for its own stdio streams only, and has no public way to ask.
  const input = Object.assign(new tty.ReadStream(inputFd), { fd: inputFd, [OWN_TERMINAL]: true });
  const output = Object.assign(new tty.WriteStream(outputFd), {
    fd: outputFd,
    [OWN_TERMINAL]: true,
  });
  const refreshSize = () => {
    // A terminal that has closed has no size, which Node emits as an error.
    output.on("error", ignore);
    (output as { _refreshSize?(): void })._refreshSize?.();
    output.off("error", ignore);
  };
  process.on("SIGWINCH", refreshSize);
  input.on("pause", () => stopReading(input));

  let closed = false;
  const close = () => {
    if (closed) return;
    closed = true;
    process.off("SIGWINCH", refreshSize);
    closeStream(input, inputFd);
    closeStream(output, outputFd);
  };
  return { input, output, close, [Symbol.dispose]: close };
}

interface StreamInternals {
  _handle?: { fd?: number; reading: boolean; readStop(): void } | null;
  _readableState: { reading: boolean };
}

/** A paused stream that goes on reading would keep the process alive, and take a child's keys. */
function stopReading(input: Input): void {
  const { _handle: handle, _readableState: state } = input as unknown as StreamInternals;
  if (!handle?.reading || input.readableFlowing) return;
  state.reading = false;
  handle.reading = false;
  handle.readStop();
}

/** libuv reopens a terminal where it can, and then closes only its own descriptor. */
function closeStream(stream: Input | Output, fd: number): void {
  const used = (stream as unknown as StreamInternals)._handle?.fd;
  stream.destroy();
  if (used !== undefined && used !== fd) builtin("node:fs").closeSync(fd);
}

function openDevices(): [input: number, output: number] {
  const { openSync } = builtin("node:fs");
  const [input, output] =
    process.platform === "win32" ? ["\\\\.\\CONIN$", "\\\\.\\CONOUT$"] : ["/dev/tty", "/dev/tty"];
  try {
    return [openSync(input, "r+"), openSync(output, "r+")];
  } catch (cause) {
    throw new TerminalError("NO_TERMINAL", "This process has no controlling terminal", { cause });
  }
}
