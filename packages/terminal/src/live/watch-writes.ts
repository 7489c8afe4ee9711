import { isOwnTerminal, type Output } from "../streams";

type Method = (this: unknown, ...args: unknown[]) => unknown;

/** Is told of other code's text just before it reaches the screen. */
export type BeforeWrite = (text: string) => void;

// The start of an escape sequence or of a UTF-8 character, at the end of bytes read as Latin-1.
const CUT_SHORT =
  /(?:\x1b(?:\[[0-?]*[ -/]*|\][^\x07\x1b\n]*\x1b?)?|[\xc2-\xf4]|[\xe0-\xf4][\x80-\xbf]|[\xf0-\xf4][\x80-\xbf]{2})$/;
const LONGEST_CUT = 2048;
const NO_BYTES = new Uint8Array();
const CONSOLE_METHODS = ["log", "info", "debug", "warn", "error", "dir", "table", "trace"];

/**
 * Reports what is written to a screen: to `output` and, on the process's own terminal, to stdout
 * and stderr. Each write still goes to its own stream in the same call, so order, callbacks and
 * other wrappers are undisturbed. Returns the function that stops this.
 */
export function watchWrites(output: Output, before: BeforeWrite): () => void {
  const isOwn = isOwnTerminal(output);
  const standard: Output[] = isOwn ? [process.stdout, process.stderr] : [];
  const streams = new Set([output, ...standard.filter((stream) => stream.isTTY)]);
  const stops = Array.from(streams, (stream) => watchStream(stream, before));
  // The consoles of these two go past the streams.
  if (isOwn && (process.versions.bun || process.versions.deno)) {
    const announce = (call: (args: unknown[]) => unknown, args: unknown[]) => {
      before("\n");
      return call(args);
    };
    stops.push(...CONSOLE_METHODS.map((name) => wrap(console, name, announce)));
  }
  return () => {
    for (const stop of stops) stop();
  };
}

/** A frame drawn in the middle of a character or a sequence would spoil it, so its start waits. */
function watchStream(stream: Output, before: BeforeWrite): () => void {
  let held: Uint8Array = NO_BYTES;
  const unwrap = wrap(stream, "write", (call, args) => {
    if (writingOwn) return call(args);
    const given = bytesOf(args[0], args[1]);
    if (!given) return call(args);
    const bytes = held.length > 0 ? Buffer.concat([held, given]) : given;
    const cut = CUT_SHORT.exec(bytes.toString("latin1", Math.max(bytes.length - LONGEST_CUT, 0)));
    const whole = bytes.subarray(0, bytes.length - (cut?.[0].length ?? 0));
    held = cut ? Buffer.from(cut[0], "latin1") : NO_BYTES;
    if (whole.length > 0) before(whole.toString());
    if (bytes === given && !cut) return call(args);
    return call([whole, ...args.filter((argument) => typeof argument === "function")]);
  });
  return () => {
    unwrap();
    if (held.length > 0 && stream.writable) stream.write(held);
  };
}

let writingOwn = false;

/** Runs `draw`, whose writes are the screen's owner's, and so are not reported. */
export function unwatched(draw: () => void): void {
  const was = writingOwn;
  writingOwn = true;
  try {
    draw();
  } finally {
    writingOwn = was;
  }
}

/** Nothing for a chunk that the stream will refuse. */
function bytesOf(chunk: unknown, encoding: unknown): Buffer | undefined {
  if (ArrayBuffer.isView(chunk)) {
    return Buffer.from(chunk.buffer, chunk.byteOffset, chunk.byteLength);
  }
  if (typeof chunk !== "string") return undefined;
  if (typeof encoding !== "string") return Buffer.from(chunk);
  return Buffer.isEncoding(encoding) ? Buffer.from(chunk, encoding) : undefined;
}

/** Code that wraps the method later may keep our wrapper, which then only passes calls on. */
function wrap(
  target: object,
  name: string,
  around: (call: (args: unknown[]) => unknown, args: unknown[]) => unknown,
): () => void {
  const original: Method = Reflect.get(target, name);
  const inherited = !Object.hasOwn(target, name);
  let active = true;
  const wrapper: Method = function (...args) {
    const call = (passed: unknown[]) => original.apply(this ?? target, passed);
    return active ? around(call, args) : call(args);
  };
  Reflect.set(target, name, wrapper);
  return () => {
    active = false;
    if (Reflect.get(target, name) !== wrapper) return;
    if (inherited) Reflect.deleteProperty(target, name);
    else Reflect.set(target, name, original);
  };
}
