import { guardExitAfterHangUp } from "@ttykit/exit-hook";
import { TermiosError } from "../errors";
import { readSome } from "../system/io";
import { type ReadAhead, readAheadOf } from "../system/read-ahead";
import { isReadable } from "../system/select";
import { ESC, keyLength } from "./key-length";

/** The text, `null` at the end of input, or `undefined` if the time ran out. */
export type ReadResult = string | null | undefined;

/**
 * A read that never blocks. It yields how many milliseconds it may be left to wait for input.
 * Whoever runs it does the waiting, so that one task serves both the blocking and the async form.
 */
export type ReadTask = Generator<number, ReadResult, void>;

/** How long the rest of an escape sequence may take before Esc counts as a key of its own. */
const ESCAPE_TIMEOUT = 50;
const LF = 0x0a;
const CR = 0x0d;

export function* keyTask(fd: number, deadline: number): ReadTask {
  const readAhead = readAheadOf(fd);
  const { bytes } = readAhead;
  let escapeDeadline: number | undefined;
  for (;;) {
    const length = keyLength(bytes);
    if (length !== undefined) return decode(bytes.splice(0, length));
    const outcome = readByte(fd, readAhead);
    if (outcome === "end") return bytes.length > 0 ? decode(bytes.splice(0)) : null;
    if (outcome === "byte") continue;

    if (bytes[0] === ESC) escapeDeadline ??= performance.now() + ESCAPE_TIMEOUT;
    else escapeDeadline = undefined;
    const remaining = (escapeDeadline ?? deadline) - performance.now();
    if (remaining <= 0) return bytes[0] === ESC ? decode(bytes.splice(0)) : undefined;
    yield remaining;
  }
}

export function* lineTask(
  fd: number,
  deadline: number,
  { limit, endsAtReturn }: { limit: number; endsAtReturn: boolean },
): ReadTask {
  const readAhead = readAheadOf(fd);
  const { bytes } = readAhead;
  let scanned = 0;
  for (;;) {
    for (; scanned < bytes.length; scanned++) {
      const byte = bytes[scanned];
      if (byte === LF || (byte === CR && endsAtReturn)) {
        readAhead.afterReturn = byte === CR;
        return decode(bytes.splice(0, scanned + 1)).replace(/\r?\n$|\r$/, "");
      }
      // A carriage return just past the limit may yet be the start of the line's ending.
      if (scanned >= limit + (byte === CR ? 1 : 0)) {
        throw new TermiosError("LINE_TOO_LONG", `The line is longer than ${limit} bytes`);
      }
    }
    const outcome = readByte(fd, readAhead);
    if (outcome === "end") return bytes.length > 0 ? decode(bytes.splice(0)) : null;
    if (outcome === "byte") continue;

    const remaining = deadline - performance.now();
    if (remaining <= 0) return undefined;
    yield remaining;
    // Another read of this descriptor may have taken bytes in the meantime.
    scanned = 0;
  }
}

const oneByte = new Uint8Array(1);

/** One byte at a time, so that what follows a key or a line is left for whoever reads next. */
function readByte(fd: number, readAhead: ReadAhead): "byte" | "nothing" | "end" {
  const count = isReadable(fd, 0) ? readSome(fd, oneByte) : undefined;
  if (count === undefined) return "nothing";
  if (count === 0) {
    guardExitAfterHangUp();
    return "end";
  }
  const byte = oneByte[0] ?? 0;
  if (byte !== LF || !readAhead.afterReturn) readAhead.bytes.push(byte);
  readAhead.afterReturn = false;
  return "byte";
}

function decode(bytes: readonly number[]): string {
  return Buffer.from(bytes).toString();
}
