import type { Readable, Writable } from "node:stream";
import { checkOptions } from "@ttykit/common";
import { guardExitAfterHangUp } from "@ttykit/exit-hook";
import { streamRules } from "./options";
import { CLEAR_SCREEN } from "./sequences";
import { OWN_TERMINAL } from "./shared-state";

/**
 * Where keys and lines come from: any readable stream. The members here are those of Node's
 * `tty.ReadStream` that matter, so that a socket or a test's stream can stand in for a terminal.
 */
export interface Input extends Readable {
  /** Whether it is a terminal. Default false. */
  isTTY?: boolean;
  /** Whether it is in raw mode. Default false. */
  isRaw?: boolean;
  /** Turns raw mode on or off. A stream without it is read as it is. */
  setRawMode?(raw: boolean): unknown;
}

/**
 * Where frames and lines go: any writable stream. One that is a terminal says so, gives its size,
 * and emits `resize` when that changes, as Node's `tty.WriteStream` does.
 */
export interface Output extends Writable {
  /** Whether it is a terminal. Default false. */
  isTTY?: boolean;
  /** Its width, in cells. Default: `COLUMNS`, or else 80. */
  columns?: number;
  /** Its height, in rows. Default: `LINES`, or else 24. */
  rows?: number;
  /** The environment of a terminal that is not the process's own. Default `process.env`. */
  env?: Record<string, string | undefined>;
}

/** The two sides of a terminal. */
export interface Streams {
  /** Where keys come from. Default `process.stdin`. */
  input?: Input;
  /** The stream to draw on. Default `process.stdout`. */
  output?: Output;
}

/** The size of a terminal. */
export interface Size {
  /** The width, in cells. */
  columns: number;
  /** The height, in rows. */
  rows: number;
}

/** The options of a function that only writes to a terminal, or only watches it. */
export type OutputOptions = Pick<Streams, "output">;

export const OUTPUT_RULES = streamRules<OutputOptions>({ output: true });
const STREAMS_RULES = streamRules<Streams>({ input: true, output: true });

/**
 * Whether keys can be read and frames drawn. If not, a program should use plain lines.
 *
 * @example
 * ```ts
 * import { isInteractive, readKey } from "@ttykit/terminal";
 *
 * if (isInteractive()) await readKey();
 * ```
 */
export function isInteractive(streams: Streams = {}): boolean {
  // Any object that has both streams will do, and neither can then be misspelt.
  if (!streams.input || !streams.output) {
    checkOptions("isInteractive", streams, STREAMS_RULES);
  }
  const { input = process.stdin, output = process.stdout } = streams;
  return input.isTTY === true && isDrawable(output);
}

function isDrawable(output: Output): boolean {
  const env = output.env ?? process.env;
  return output.isTTY === true && env.TERM !== "dumb" && env.TTYKIT_PLAIN !== "1";
}

/**
 * The size in cells. For a stream that reports none, or 0, it is `COLUMNS` by `LINES`, or else 80
 * by 24.
 *
 * @example
 * ```ts
 * import { terminalSize } from "@ttykit/terminal";
 *
 * console.log("-".repeat(terminalSize().columns));
 * ```
 */
export function terminalSize(output: Output = process.stdout): Size {
  return {
    columns: output.columns || cellsIn(output, "COLUMNS") || 80,
    rows: output.rows || cellsIn(output, "LINES") || 24,
  };
}

/** The kernel holds a terminal's size in 16 bits. */
const MOST_CELLS = 0xffff;

/** The size that a variable gives, or 0 if it gives none that a terminal could have. */
function cellsIn(output: Output, variable: string): number {
  const cells = Number((output.env ?? process.env)[variable]);
  return Number.isInteger(cells) && cells > 0 && cells <= MOST_CELLS ? cells : 0;
}

/**
 * Calls the listener with each new size. Returns a function that stops that.
 *
 * @example
 * ```ts
 * import { onResize } from "@ttykit/terminal";
 *
 * const stop = onResize(({ columns, rows }) => console.log(`${columns} by ${rows}`));
 * setTimeout(stop, 10_000);
 * ```
 */
export function onResize(listener: (size: Size) => void, options: OutputOptions = {}): () => void {
  checkOptions("onResize", options, OUTPUT_RULES);
  const { output = process.stdout } = options;
  const report = () => listener(terminalSize(output));
  output.on("resize", report);
  return () => void output.off("resize", report);
}

/** Clears the screen and homes the cursor. It writes nothing to a pipe or a dumb terminal. */
export function clearScreen(output: Output = process.stdout): void {
  if (isDrawable(output)) write(output, CLEAR_SCREEN);
}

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
