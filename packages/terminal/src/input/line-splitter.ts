import { decodeText } from "@ttykit/text";
import type { LineStream } from "../shared-state";

export type Split =
  { kind: "line"; text: string; rest: Buffer } | { kind: "overflow"; rest: Buffer };

const LF = 0x0a;
const CR = 0x0d;

/** Finds one line in bytes that are cut anywhere. */
export class LineSplitter {
  readonly #stream: LineStream;
  readonly #limit: number;
  readonly #endsAtCr: boolean;
  #parts: Buffer[] = [];
  #length = 0;
  /** One byte that means nothing until the next arrives. */
  #odd: Buffer | undefined;

  /** `endsAtCr` is for a terminal, where an Enter typed in raw mode is a bare CR. */
  constructor(stream: LineStream, limit: number, endsAtCr: boolean) {
    this.#stream = stream;
    this.#limit = limit;
    this.#endsAtCr = endsAtCr;
  }

  write(chunk: Buffer): Split | undefined {
    let bytes = this.#odd ? Buffer.concat([this.#odd, chunk]) : chunk;
    this.#odd = undefined;
    const stream = this.#stream;
    stream.encoding ??= this.#endsAtCr ? "utf-8" : detectEncoding(bytes);
    if (stream.encoding !== "utf-8" && bytes.length % 2 === 1) {
      this.#odd = bytes.subarray(-1);
      bytes = bytes.subarray(0, -1);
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

  #findEnding(bytes: Buffer): { start: number; end: number } | undefined {
    const { encoding } = this.#stream;
    if (encoding === "utf-16le" || encoding === "utf-16be") {
      const low = encoding === "utf-16le" ? 0 : 1;
      for (let start = 0; start < bytes.length; start += 2) {
        if (bytes[start + low] === LF && bytes[start + 1 - low] === 0)
          return { start, end: start + 2 };
      }
      return undefined;
    }
    const start = this.#endsAtCr
      ? bytes.findIndex((byte) => byte === LF || byte === CR)
      : bytes.indexOf(LF);
    if (start < 0) return undefined;
    return { start, end: start + (bytes[start] === CR && bytes[start + 1] === LF ? 2 : 1) };
  }

  #decode(): string {
    const bytes = Buffer.concat(this.#parts);
    const { encoding = "utf-8" } = this.#stream;
    let text = encoding === "utf-8" ? bytes.toString() : new TextDecoder(encoding).decode(bytes);
    if (encoding === "utf-8" && text.includes("\ufffd")) text = decodeText(bytes).text;
    if (text.startsWith("\ufeff")) text = text.slice(1);
    return text.endsWith("\r") ? text.slice(0, -1) : text;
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
