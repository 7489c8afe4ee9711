import { Readable, Writable } from "node:stream";
import { builtin } from "@ttykit/common";

/** Stands in for `process.stdin`. */
export interface VirtualInput extends Readable {
  /** Always `true`, so that a program takes it for a terminal. */
  readonly isTTY: true;
  /** Whether the program has asked for raw mode. It starts as `false`. */
  isRaw: boolean;
  /** Sets `isRaw`. The bytes that arrive are the same in either mode. */
  setRawMode(raw: boolean): this;
  /** Does nothing: a virtual terminal never keeps the process alive. */
  ref(): this;
  /** Does nothing, for the same reason. */
  unref(): this;
}

/** Stands in for `process.stdout`. ttykit reads `TERM` and `NO_COLOR` from its `env`. */
export interface VirtualOutput extends Writable {
  /** Always `true`, so that a program takes it for a terminal. */
  readonly isTTY: true;
  /** The width, in cells. */
  columns: number;
  /** The height, in cells. */
  rows: number;
  /** The terminal's environment: `TERM`, and whatever the option `env` added. */
  readonly env: Record<string, string | undefined>;
  /** Moves the cursor to a column, and to a row if one is given. */
  cursorTo(column: number, row?: number, callback?: () => void): boolean;
  /** Moves the cursor to a column of its row. */
  cursorTo(column: number, callback: () => void): boolean;
  /** Moves the cursor by so many cells. */
  moveCursor(right: number, down: number, callback?: () => void): boolean;
  /** Clears the row to the left of the cursor (-1), to its right (1), or whole (0). */
  clearLine(direction: -1 | 0 | 1, callback?: () => void): boolean;
  /** Clears from the cursor to the end of the screen. */
  clearScreenDown(callback?: () => void): boolean;
  /** The width and the height, in cells. */
  getWindowSize(): [columns: number, rows: number];
  /** The bits of colour that Node finds in an environment, by default the terminal's `env`. */
  getColorDepth(env?: object): number;
  /** Whether that is enough for so many colours, by default 16. */
  hasColors(count?: number, env?: object): boolean;
  /** Whether an environment has 16 colours. */
  hasColors(env: object): boolean;
  /** Does nothing: a virtual terminal never keeps the process alive. */
  ref(): this;
  /** Does nothing, for the same reason. */
  unref(): this;
}

export function createInput(): VirtualInput {
  const input: VirtualInput = Object.assign(new Readable({ read() {} }), {
    isTTY: true as const,
    isRaw: false,
    setRawMode(raw: boolean) {
      input.isRaw = raw;
      return input;
    },
    ref: () => input,
    unref: () => input,
  });
  return input;
}

export function createOutput(
  settings: Pick<VirtualOutput, "columns" | "rows" | "env">,
  onText: (text: string) => void,
): VirtualOutput {
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  const stream = new Writable({
    write(chunk: Buffer, _encoding, done) {
      onText(decoder.decode(chunk, { stream: true }));
      done();
    },
  });
  // Node's own methods only write to their stream, so they serve as they are.
  const tty = builtin("node:tty").WriteStream.prototype;
  const output: VirtualOutput = Object.assign(stream, settings, {
    isTTY: true as const,
    cursorTo: tty.cursorTo,
    moveCursor: tty.moveCursor,
    clearLine: tty.clearLine,
    clearScreenDown: tty.clearScreenDown,
    getWindowSize: (): [number, number] => [output.columns, output.rows],
    getColorDepth: (env?: object) => tty.getColorDepth(env ?? output.env),
    hasColors: (count: number | object = 16, env?: object) =>
      typeof count === "object" ? tty.hasColors(count) : tty.hasColors(count, env ?? output.env),
    ref: () => output,
    unref: () => output,
  });
  return output;
}
