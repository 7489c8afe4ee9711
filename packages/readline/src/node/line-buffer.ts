import { builtin } from "@ttykit/common";
import { TerminalError } from "@ttykit/terminal";
import { decodeText } from "@ttykit/text";

const LF = 0x0a;
const CR = 0x0d;
/** About the longest string that Node can make, in bytes. */
const LONGEST_LINE = 2 ** 29 - 24;
/** A read this long was cut by a buffer's size, so a pause after it says nothing of the sender. */
const FULL_READ = 4096;

/**
 * Piped bytes that wait to be taken as lines. A whole read is decoded at once, and lines are slices
 * of it, which is what makes a large file fast. What is not taken can be had back as bytes.
 */
export class LineBuffer {
  /** The bytes in `#whole` and `#partial`. */
  size = 0;
  /** Runs of whole lines that are not yet decoded. */
  #whole: Buffer[] = [];
  #partial: Buffer[] = [];
  #text = "";
  #offset = 0;
  /** In `latin1`, the text is bytes that are not all UTF-8, and each line is decoded by itself. */
  #form: "utf8" | "latin1" = "utf8";
  /** The offset of the next CR and LF in the text, or its length. */
  #cr = 0;
  #lf = 0;
  /** Until when an LF belongs to the CR that ended the last read. */
  #joinsUntil = 0;
  #transcoder: Transcoder | undefined;
  #begun = false;

  get hasLine(): boolean {
    return this.#offset < this.#text.length || this.#whole.length > 0;
  }

  /** Adds a read. `encoding` is the stream's own, if it has one. */
  read(chunk: Buffer, encoding: BufferEncoding | null | undefined, crlfDelay: number): void {
    let bytes = chunk;
    if (!this.#begun) this.#transcoder = transcoderFor(encoding ?? sniff(bytes));
    if (this.#transcoder) bytes = this.#transcoder.toUtf8(bytes);
    if (!this.#begun && bytes.toString("hex", 0, 3) === "efbbbf") bytes = bytes.subarray(3);
    this.#begun = true;
    this.add(bytes, crlfDelay);
  }

  /** Adds UTF-8. */
  add(chunk: Buffer, crlfDelay: number): void {
    if (chunk.length === 0) return;
    const bytes = chunk[0] === LF && Date.now() <= this.#joinsUntil ? chunk.subarray(1) : chunk;
    const patience = chunk.length >= FULL_READ ? Infinity : crlfDelay;
    this.#joinsUntil = bytes.at(-1) === CR ? Date.now() + patience : 0;
    const afterLf = bytes.lastIndexOf(LF) + 1;
    const end = afterLf + bytes.subarray(afterLf).lastIndexOf(CR) + 1;
    this.size += bytes.length;
    if (end > 0)
      this.#whole.push(Buffer.concat([...this.#partial.splice(0), bytes.subarray(0, end)]));
    if (end < bytes.length) this.#partial.push(bytes.subarray(end));
    if (this.size <= LONGEST_LINE || this.#whole.length > 0) return;
    this.takeRest();
    const message = `The line is longer than the limit of ${LONGEST_LINE} bytes`;
    throw new TerminalError("LINE_TOO_LONG", message);
  }

  /** Makes a line of what came after the last line end. */
  end(): void {
    if (this.#partial.length > 0) this.#whole.push(Buffer.concat(this.#partial.splice(0)));
  }

  take(): string | undefined {
    if (this.#offset >= this.#text.length && !this.#decodeNext()) return undefined;
    const text = this.#text;
    const start = this.#offset;
    if (this.#cr < start) this.#cr = find(text, "\r", start);
    if (this.#lf < start) this.#lf = find(text, "\n", start);
    const end = Math.min(this.#cr, this.#lf);
    this.#offset = this.#lf === end + 1 ? end + 2 : end + 1;
    const line = text.slice(start, end);
    return this.#form === "utf8" ? line : decodeOddLine(Buffer.from(line, "latin1"));
  }

  /** Removes all that has not been taken, and returns it as the stream gave it. */
  takeRest(): Buffer {
    const decoded = Buffer.from(this.#text.slice(this.#offset), this.#form);
    const rest = Buffer.concat([decoded, ...this.#whole.splice(0), ...this.#partial.splice(0)]);
    this.#text = "";
    this.size = 0;
    return this.#transcoder?.fromUtf8(rest) ?? rest;
  }

  #decodeNext(): boolean {
    const bytes = this.#whole.shift();
    if (!bytes) return false;
    this.size -= bytes.length;
    this.#form = builtin("node:buffer").isUtf8(bytes) ? "utf8" : "latin1";
    this.#text = bytes.toString(this.#form);
    this.#offset = 0;
    this.#cr = -1;
    this.#lf = -1;
    return true;
  }
}

function find(text: string, character: string, from: number): number {
  const index = text.indexOf(character, from);
  return index < 0 ? text.length : index;
}

function decodeOddLine(bytes: Buffer): string {
  return builtin("node:buffer").isUtf8(bytes) ? bytes.toString() : decodeText(bytes).text;
}

type Encoding = BufferEncoding | "utf-16be";

function sniff(bytes: Buffer): Encoding {
  const start = bytes.subarray(0, 256);
  if (!start.includes(0) && (start[0] ?? 0) < 0xfe) return "utf8";
  const { encoding } = decodeText(start);
  return encoding === "latin1" || encoding === "utf-8" ? "utf8" : encoding;
}

interface Transcoder {
  toUtf8(bytes: Buffer): Buffer;
  fromUtf8(bytes: Buffer): Buffer;
}

function transcoderFor(encoding: Encoding): Transcoder | undefined {
  if (encoding === "utf8") return undefined;
  const native = encoding === "utf-16be" ? "utf-16le" : encoding;
  const order = (bytes: Buffer) => (encoding === "utf-16be" ? Buffer.from(bytes).swap16() : bytes);
  let held = Buffer.alloc(0);
  return {
    toUtf8(chunk) {
      const bytes = Buffer.concat([held, chunk]);
      const isWide = /16/.test(native);
      let text = order(isWide ? bytes.subarray(0, bytes.length & ~1) : bytes).toString(native);
      // Half a unit, or half a surrogate pair, waits for the other half.
      if (/[\ud800-\udbff]/.test(text.slice(-1))) text = text.slice(0, -1);
      held = bytes.subarray(isWide ? 2 * text.length : bytes.length);
      return Buffer.from(text);
    },
    fromUtf8(bytes) {
      const rest = Buffer.concat([order(Buffer.from(bytes.toString(), native)), held]);
      held = Buffer.alloc(0);
      return rest;
    },
  };
}
