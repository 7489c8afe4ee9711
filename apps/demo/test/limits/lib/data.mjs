import { PassThrough, Readable } from "node:stream";
import { setImmediate } from "node:timers/promises";

export const MB = 2 ** 20;
const READ = 64 * 1024;

export const numbered = (count, prefix = "") =>
  Array.from({ length: count }, (_, index) => `${prefix}${index + 1}`);

/** Text or bytes are one read. A number is that many letters, in reads of a pipe's size. */
function* reads(parts) {
  for (const part of parts) {
    if (typeof part !== "number") yield Buffer.from(part);
    else
      for (let left = part; left > 0; left -= READ) yield Buffer.alloc(Math.min(left, READ), "x");
  }
}

/** A stream of the parts, made as it is read. With `Infinity` among them it never ends. */
export const pipeOf = (...parts) => Readable.from(reads(parts), { objectMode: false });

export async function typeInto(terminal, ...parts) {
  for (const bytes of reads(parts)) {
    terminal.type(bytes);
    await setImmediate();
  }
}

export const pasteInto = (terminal, ...parts) =>
  typeInto(terminal, "\x1b[200~", ...parts, "\x1b[201~");

/** A stream that keeps what is written to it in `text`. */
export function collector() {
  const stream = Object.assign(new PassThrough({ encoding: "utf8" }), { text: "" });
  return stream.on("data", (text) => {
    stream.text += text;
  });
}
