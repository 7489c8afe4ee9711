import { type Attributes, getAttributes } from "@ttykit/termios";
import { ExpectError } from "../errors";

// The bytes that a line may have before its end. The driver drops any more without a word.
const LINE_LIMIT = process.platform === "linux" ? 4095 : 1023;
const LF = 0x0a;
const CR = 0x0d;

/** Follows the length of the line that a terminal in canonical mode is collecting. */
export class LineGuard {
  /** The bytes sent since the last end of line. */
  pending = 0;

  /** Throws if the driver would cut a line of these bytes short. */
  check(bytes: Uint8Array, fd: number | undefined): void {
    if (fd === undefined || this.pending + bytes.length <= LINE_LIMIT) return;
    const attributes = getAttributes(fd);
    if (!attributes.flags.icanon) return;
    const { longest } = measure(bytes, this.pending, attributes);
    if (longest <= LINE_LIMIT) return;
    throw new ExpectError(
      "LINE_TOO_LONG",
      `Cannot send a line of ${longest} bytes: a terminal in canonical mode keeps only ${LINE_LIMIT}, so use raw mode or shorter lines`,
    );
  }

  sent(bytes: Uint8Array, fd: number | undefined): void {
    if (fd === undefined) return;
    // The driver is not asked about whole lines, which keeps the commonest send to one call.
    if (bytes.at(-1) === LF) {
      this.pending = 0;
      return;
    }
    try {
      const attributes = getAttributes(fd);
      this.pending = attributes.flags.icanon ? measure(bytes, this.pending, attributes).last : 0;
    } catch {
      // The bytes have gone, so a driver that cannot be asked must not fail their send.
      this.pending += bytes.length;
    }
  }
}

function measure(bytes: Uint8Array, pending: number, { flags, chars }: Attributes) {
  const ends = new Set([chars.eof, chars.eol, chars.kill]);
  if (!flags.inlcr) ends.add(LF);
  if (flags.icrnl && !flags.igncr) ends.add(CR);
  if (flags.isig && !flags.noflsh) ends.add(chars.intr).add(chars.quit).add(chars.susp);
  let last = pending;
  let longest = 0;
  for (const byte of bytes) {
    if (ends.has(byte)) last = 0;
    else if (byte === chars.erase) last = Math.max(0, last - 1);
    else longest = Math.max(longest, ++last);
  }
  return { longest, last };
}
