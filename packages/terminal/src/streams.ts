import type { Readable, Writable } from "node:stream";
import { guardExitAfterHangUp } from "@ttykit/exit-hook";
import { CLEAR_SCREEN } from "./sequences";

export interface Input extends Readable {
  isTTY?: boolean;
  isRaw?: boolean;
  setRawMode?(raw: boolean): unknown;
}

export interface Output extends Writable {
  isTTY?: boolean;
  columns?: number;
  rows?: number;
  /** The environment of a terminal that is not the process's own. */
  env?: Record<string, string | undefined>;
}

export interface Streams {
  /** Default `process.stdin`. */
  input?: Input;
  /** Default `process.stdout`. */
  output?: Output;
}

export interface Size {
  columns: number;
  rows: number;
}

/** Whether keys can be read and frames drawn. If not, a program should use plain lines. */
export function isInteractive(streams: Streams = {}): boolean {
  const { input = process.stdin, output = process.stdout } = streams;
  return input.isTTY === true && isDrawable(output);
}

function isDrawable(output: Output): boolean {
  const env = output.env ?? process.env;
  return output.isTTY === true && env.TERM !== "dumb" && env.TTYKIT_PLAIN !== "1";
}

/** The size in cells. A stream that reports none, or 0, counts as 80 by 24. */
export function terminalSize(output: Output = process.stdout): Size {
  return { columns: output.columns || 80, rows: output.rows || 24 };
}

/** Calls the listener with each new size. Returns a function that stops that. */
export function onResize(
  listener: (size: Size) => void,
  { output = process.stdout }: { output?: Output } = {},
): () => void {
  const report = () => listener(terminalSize(output));
  output.on("resize", report);
  return () => void output.off("resize", report);
}

/** Clears the screen and homes the cursor. It writes nothing to a pipe or a dumb terminal. */
export function clearScreen(output: Output = process.stdout): void {
  if (isDrawable(output)) write(output, CLEAR_SCREEN);
}

/** Marks streams opened on the controlling terminal under a descriptor other than 0, 1 or 2. */
export const OWN_TERMINAL = Symbol("own terminal");

/** Whether this is the terminal that the process runs on, where job control applies. */
export function isOwnTerminal(stream: Input | Output): boolean {
  const { fd } = stream as { fd?: unknown };
  return OWN_TERMINAL in stream || (stream.isTTY === true && (fd === 0 || fd === 1 || fd === 2));
}

/** One object for each terminal: stdout and stderr on the same one share their screen. */
export function screenOf(output: Output): object {
  return isOwnTerminal(output) ? process : output;
}

export function ignore(): void {}

/** Writes to a terminal that may have closed. The reading side reports that, as the end of input. */
export function write(output: Output, text: string): void {
  if (text === "" || output.destroyed || output.writableEnded) return;
  output.write(text, (error) => {
    if (!error) return;
    if (output.listenerCount("error") === 0) output.once("error", ignore);
    if (isOwnTerminal(output)) guardExitAfterHangUp();
  });
}
