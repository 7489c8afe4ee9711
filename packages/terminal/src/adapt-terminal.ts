import type { Duplex } from "node:stream";
import { builtin, checkOptions, type OptionRules } from "@ttykit/common";
import { emulatorKeys, type TerminalEmulator } from "./adapt-emulator";
import { type Input, ignore, type Output, type Size } from "./streams";

/** What is known of the terminal at the far end. Default size: an emulator's own, or else 80 by 24. */
export interface AdaptOptions extends Partial<Size> {
  /** The remote terminal's environment, for `TERM` and `NO_COLOR`. Default `TERM=xterm`. */
  env?: Record<string, string | undefined>;
}

/** A remote terminal, as streams to pass as `input` and `output`. */
export interface AdaptedTerminal {
  /** What the remote user types. It ends when the connection closes. */
  readonly input: Input;
  /** The remote screen. It closes with the connection. */
  readonly output: Output;
  /** Call this when the other end reports a new size. */
  resize(size: Size): void;
}

const SIZE_RULES: OptionRules<Size> = { columns: true, rows: true };
const RULES: OptionRules<AdaptOptions> = { ...SIZE_RULES, env: true };

/**
 * Makes a socket, or any duplex stream with a raw terminal at its far end, into streams that every
 * layer takes for a terminal. Like a terminal's driver, it writes each LF as CRLF. It reads
 * CRLF and CR NUL, which telnet and its kin send for Enter, as one Enter.
 *
 * It also takes an xterm.js `Terminal`, in a browser or in Node. It then follows that terminal's
 * size, and the input ends when the terminal is disposed of.
 *
 * @example
 * ```ts
 * import { createServer } from "node:net";
 * import { adaptTerminal, readKey } from "@ttykit/terminal";
 *
 * createServer(async (socket) => {
 *   const { input } = adaptTerminal(socket, { columns: 80, rows: 24 });
 *   const key = await readKey({ input });
 *   socket.end(`You pressed ${key?.name}\r\n`);
 * }).listen(2323, "127.0.0.1");
 * ```
 */
export function adaptTerminal(
  stream: Duplex | TerminalEmulator,
  options: AdaptOptions = {},
): AdaptedTerminal {
  checkOptions("adaptTerminal", options, RULES);
  return "onData" in stream && !("pipe" in stream)
    ? adaptEmulator(stream, options)
    : adaptSocket(stream as Duplex, options);
}

function adaptSocket(socket: Duplex, options: AdaptOptions): AdaptedTerminal {
  const joinEnter = createEnterJoiner();
  const keys = new (builtin("node:stream").Transform)({
    transform: (chunk, _encoding, done) => done(null, joinEnter(chunk)),
  });
  const send = (bytes: Buffer) => socket.writable && socket.write(bytes);
  const terminal = asTerminal(socket.pipe(keys), send, options);
  // A broken connection is a terminal that has closed, which readers see as the end of input.
  socket.on("error", ignore).on("close", () => {
    keys.end();
    terminal.output.destroy();
  });
  return terminal;
}

function adaptEmulator(emulator: TerminalEmulator, options: AdaptOptions): AdaptedTerminal {
  const { columns = emulator.cols, rows = emulator.rows, env } = options;
  const keys = emulatorKeys(emulator, () => terminal.output.destroy());
  const terminal = asTerminal(keys, (bytes) => emulator.write(bytes), { columns, rows, env });
  emulator.onResize((size) => terminal.resize({ columns: size.cols, rows: size.rows }));
  return terminal;
}

function asTerminal(
  keys: Input,
  send: (bytes: Buffer) => void,
  options: AdaptOptions,
): AdaptedTerminal {
  const { columns, rows, env = { TERM: "xterm" } } = options;
  const sink = new (builtin("node:stream").Writable)({
    write(chunk: Buffer, _encoding, done) {
      const text = chunk.toString("latin1").replace(/\r?\n/g, "\r\n");
      // Never held back here, so that what is written just before `socket.end()` still goes out.
      send(Buffer.from(text, "latin1"));
      done();
    },
  });
  const output = Object.assign(sink, { isTTY: true, columns, rows, env });

  return {
    input: Object.assign(keys, { isTTY: true }),
    output,
    resize(size) {
      // Any object that has both will do, such as a stream.
      if (size.columns === undefined || size.rows === undefined)
        checkOptions("resize", size, SIZE_RULES);
      Object.assign(output, { columns: size.columns, rows: size.rows }).emit("resize");
    },
  };
}

/** An LF that comes later than this after a CR, in milliseconds, is a Ctrl-J of its own. */
const ENTER_WAIT = 500;

function createEnterJoiner(): (chunk: Buffer) => Buffer {
  let returnedAt = Number.NEGATIVE_INFINITY;
  return (chunk) => {
    const before = performance.now() - returnedAt <= ENTER_WAIT ? "\r" : "";
    const text = before + chunk.toString("latin1");
    returnedAt = text.endsWith("\r") ? performance.now() : Number.NEGATIVE_INFINITY;
    return Buffer.from(text.replace(/\r[\n\0]/g, "\r").slice(before.length), "latin1");
  };
}
