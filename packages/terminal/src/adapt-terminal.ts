import type { Duplex } from "node:stream";
import { builtin, checkOptions, type OptionRules } from "@ttykit/common";
import { type Input, ignore, type Output, type Size } from "./streams";

/** What is known of the terminal at the far end. Its size is 80 by 24 by default. */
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
export function adaptTerminal(stream: Duplex, options: AdaptOptions = {}): AdaptedTerminal {
  checkOptions("adaptTerminal", options, RULES);
  const { Transform, Writable } = builtin("node:stream");
  const { columns, rows, env = { TERM: "xterm" } } = options;

  const joinEnter = createEnterJoiner();
  const keys = new Transform({
    transform: (chunk, _encoding, done) => done(null, joinEnter(chunk)),
  });
  const input = Object.assign(stream.pipe(keys), { isTTY: true });
  // A broken connection is a terminal that has closed, which readers see as the end of input.
  stream.on("error", ignore).on("close", () => input.end());

  const sink = new Writable({
    write(chunk: Buffer, _encoding, done) {
      if (!stream.writable) return done();
      const text = chunk.toString("latin1").replace(/\r?\n/g, "\r\n");
      // Never held back here, so that what is written just before `stream.end()` still goes out.
      stream.write(Buffer.from(text, "latin1"));
      done();
    },
  });
  stream.on("close", () => sink.destroy());
  const output = Object.assign(sink, { isTTY: true, columns, rows, env });

  return {
    input,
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
