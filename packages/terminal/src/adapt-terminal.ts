import type { Duplex } from "node:stream";
import { type Input, ignore, type Output, type Size } from "./streams";

export interface AdaptOptions extends Partial<Size> {
  /** The remote terminal's environment, for `TERM` and `NO_COLOR`. Default `TERM=xterm`. */
  env?: Record<string, string | undefined>;
}

export interface AdaptedTerminal {
  readonly input: Input;
  readonly output: Output;
  /** Call this when the other end reports a new size. */
  resize(size: Size): void;
}

/**
 * Makes a socket, or any duplex stream with a raw terminal at its far end, into streams that every
 * layer takes for a terminal. Like a terminal's driver, it writes each LF as CRLF.
 */
export function adaptTerminal(stream: Duplex, options: AdaptOptions = {}): AdaptedTerminal {
  const { PassThrough, Writable } = process.getBuiltinModule("node:stream");
  const { columns, rows, env = { TERM: "xterm" } } = options;

  const input = Object.assign(stream.pipe(new PassThrough()), { isTTY: true });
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
  const output = Object.assign(sink, { isTTY: true, columns, rows, env });

  return {
    input,
    output,
    resize(size) {
      Object.assign(output, { columns: size.columns, rows: size.rows }).emit("resize");
    },
  };
}
