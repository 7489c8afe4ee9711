import { decodeText } from "@ttykit/text";
import type { LineStream } from "../shared-state";

export type Split =
  { kind: "line"; text: string; rest: Buffer } | { kind: "overflow"; rest: Buffer };

const LF = 0x0a;
const CR = 0x0d;

/** Finds one line in bytes that are cut anywhere. It ends at LF, CRLF or a bare CR. */
export class LineSplitter {
  readonly #stream: LineStream;
  readonly #limit: number;
  readonly #typed: boolean;
  #parts: Buffer[] = [];
  #length = 0;
  /** One byte that means nothing until the next arrives. */
  #odd: Buffer | undefined;

  /** `typed` is for a terminal. It sends UTF-8, and a CR and an LF apart are two presses of Enter. */
  constructor(stream: LineStream, limit: number, typed: boolean) {
    this.#stream = stream;
    this.#limit = limit;
    this.#typed = typed;
  }

  write(chunk: Buffer): Split | undefined {
    let bytes = this.#odd ? Buffer.concat([this.#odd, chunk]) : chunk;
    this.#odd = undefined;
    const stream = this.#stream;
    stream.encoding ??= this.#typed ? "utf-8" : detectEncoding(bytes);
    if (!stream.encoding && bytes[0] === CR && !stream.skipping) {
      // An empty line in any encoding. The byte stays, to show which along with the next.
      stream.skipping = true;
      return { kind: "line", text: "", rest: bytes };
    }
    if (stream.encoding !== "utf-8" && bytes.length % 2 === 1) {
      this.#odd = bytes.subarray(-1);
      bytes = bytes.subarray(0, -1);
    }

    if (stream.afterCr && bytes.length > 0) {
      stream.afterCr = false;
      if (this.#unitAt(bytes, 0) === LF) bytes = bytes.subarray(this.#unitSize);
    }

    let ending = this.#findEnding(bytes);
    if (stream.skipping) {
      if (!ending) return undefined;
      stream.skipping = false;
      bytes = bytes.subarray(ending.end);
      ending = this.#findEnding(bytes);
    }
    const part = bytes.subarray(0, ending?.start);
    this.#parts.push(part);
    this.#length += part.length;
    if (!ending && this.#length <= this.#limit) return undefined;

    const after = bytes.subarray(ending?.end ?? bytes.length);
    const rest = this.#odd ? Buffer.concat([after, this.#odd]) : after;
    if (this.#length <= this.#limit) return { kind: "line", text: this.#decode(), rest };
    stream.skipping = !ending;
    return { kind: "overflow", rest };
  }

  /** The last line, if the input stopped in the middle of one. */
  end(): string | undefined {
    this.#parts = [this.unused()];
    return this.#stream.skipping ? undefined : this.#decode() || undefined;
  }

  unused(): Buffer {
    return Buffer.concat(this.#odd ? [...this.#parts, this.#odd] : this.#parts);
  }

  get #unitSize(): number {
    return this.#stream.encoding === "utf-8" ? 1 : 2;
  }

  #unitAt(bytes: Buffer, offset: number): number | undefined {
    if (this.#unitSize === 1 || offset >= bytes.length) return bytes[offset];
    return bytes[this.#stream.encoding === "utf-16le" ? "readUInt16LE" : "readUInt16BE"](offset);
  }

  /** A line is given at its CR, without waiting to see whether an LF follows. */
  #findEnding(bytes: Buffer): { start: number; end: number } | undefined {
    const start = this.#indexOfEnding(bytes);
    if (start < 0) return undefined;
    const end = start + this.#unitSize;
    if (this.#unitAt(bytes, start) === LF) return { start, end };
    this.#stream.afterCr = end === bytes.length && !this.#typed;
    return { start, end: this.#unitAt(bytes, end) === LF ? end + this.#unitSize : end };
  }

  #indexOfEnding(bytes: Buffer): number {
    if (this.#unitSize === 1) {
      const lf = bytes.indexOf(LF);
      const cr = (lf < 0 ? bytes : bytes.subarray(0, lf)).indexOf(CR);
      return cr < 0 ? lf : cr;
    }
    for (let offset = 0; offset < bytes.length; offset += 2) {
      const unit = this.#unitAt(bytes, offset);
      if (unit === LF || unit === CR) return offset;
    }
    return -1;
  }

  #decode(): string {
    const bytes = Buffer.concat(this.#parts);
    const { encoding = "utf-8" } = this.#stream;
    let text = encoding === "utf-8" ? bytes.toString() : new TextDecoder(encoding).decode(bytes);
    if (encoding === "utf-8" && text.includes("\ufffd")) text = decodeText(bytes).text;
    return text.startsWith("\ufeff") ? text.slice(1) : text;
  }
}

/** By the byte-order mark, or the NUL that pads an ASCII character. Nothing if it is too soon. */
function detectEncoding(bytes: Buffer): LineStream["encoding"] {
  const [first, second] = bytes;
  if (second === undefined) return first === LF ? "utf-8" : undefined;
  if ((first === 0xff && second === 0xfe) || (first !== 0 && first !== LF && second === 0))
    return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return "utf-16be";
  return "utf-8";
}
