import { type Output, onResize, terminalSize } from "@ttykit/terminal";
import { getWindowSize, stty } from "@ttykit/termios";
import { ExpectError } from "./errors";
import type { Transcript } from "./logging/transcript";
import { checkSize, type Size } from "./options";
import { closedError, type Program } from "./program";
import type { Emulator } from "./screen/emulator";

/** The program's terminal, and all that must hear when its size changes. */
export interface TerminalContext {
  readonly program: Program;
  readonly transcript: Transcript;
  readonly emulator: Emulator | undefined;
}

export function resize(context: TerminalContext, size: Size): void {
  const { program, emulator } = context;
  const checked = checkSize(size, emulator !== undefined);
  if (program.status || program.ended) return;
  program.channel.resize?.(checked);
  noteSize(context, checked);
}

/** Brings the screen and the recordings into line with the terminal's size. */
function noteSize({ program, transcript, emulator }: TerminalContext, size: Size): void {
  if (size.columns === program.size.columns && size.rows === program.size.rows) return;
  program.size = size;
  emulator?.resize(size.columns, size.rows);
  transcript.resize(size);
  program.notify();
}

export function followWindow(context: TerminalContext, stream: NodeJS.WritableStream): () => void {
  const { program } = context;
  const output = stream as Output;
  if (!output.isTTY || program.ended) return () => {};
  const follow = () => resize(context, terminalSize(output));
  const stopResizing = onResize(follow, { output });
  const stopListening = program.listen(() => program.ended && stop());
  const stop = () => {
    stopResizing();
    stopListening();
  };
  follow();
  return stop;
}

/** Takes the size from the driver, after `stty` arguments that may have changed it. */
export function readSize(context: TerminalContext): void {
  const { program } = context;
  if (program.channel.fd === undefined) return;
  const { columns, rows } = getWindowSize(program.channel.fd);
  if (columns > 0 && rows > 0) noteSize(context, { columns, rows });
}

export function runStty(context: TerminalContext, args: readonly string[]): string {
  const { program } = context;
  const { fd } = program.channel;
  if (program.ended) throw closedError(program, "use the terminal's settings");
  if (fd === undefined) {
    throw new ExpectError("UNSUPPORTED", `There is no terminal driver behind ${program.name}`);
  }
  const printed = stty(fd, args, { anySpeed: true });
  readSize(context);
  return printed;
}
