/** The most characters in one piece. */
export const PIECE = 65_536;

/** Shrinking one gives its memory back at once, where any other waits for the collector. */
interface Resizable extends ArrayBuffer {
  resize(bytes: number): void;
}

interface Piece {
  readonly memory: Resizable;
  readonly encoding: BufferEncoding;
  readonly bytes: number;
  readonly length: number;
}

/**
 * A queue of pieces of text, outside the heap. V8 lets long-lived strings that have been dropped
 * pile up to several times the size of the live ones. Here a new piece reuses a dropped one's memory.
 */
export class Shelf {
  /** The characters in all of the pieces. */
  length = 0;
  readonly #pieces: Piece[] = [];
  readonly #spare: Resizable[] = [];

  push(text: string): void {
    const encoding = encodingFor(text);
    const bytes = Buffer.byteLength(text, encoding);
    const memory: Resizable =
      this.#spare.pop() ?? Reflect.construct(ArrayBuffer, [0, { maxByteLength: 2 * PIECE }]);
    memory.resize(Math.max(bytes, PIECE));
    Buffer.from(memory, 0, bytes).write(text, encoding);
    this.#pieces.push({ memory, encoding, bytes, length: text.length });
    this.length += text.length;
  }

  /** Drops the oldest pieces, up to `count` characters. Returns the last of them, if any. */
  drop(count: number): string | undefined {
    const kept = this.length - count;
    let last: Piece | undefined;
    while (this.#pieces[0] && this.length - this.#pieces[0].length >= kept) {
      last = this.#pieces.shift() as Piece;
      this.length -= last.length;
      this.#spare.push(last.memory);
    }
    return last && read(last);
  }

  /** Removes all of the text. Memory is freed as the result grows, so it is never held twice. */
  take(convert = (piece: string) => piece): string {
    for (const memory of this.#spare.splice(0)) memory.resize(0);
    let text = "";
    for (const piece of this.#pieces.splice(0)) {
      text += convert(read(piece));
      piece.memory.resize(0);
    }
    this.length = 0;
    return text;
  }
}

/** The smallest that loses nothing. UTF-8 cannot hold half of a surrogate pair. */
function encodingFor(text: string): BufferEncoding {
  if (!/[^\0-\xff]/.test(text)) return "latin1";
  const isSmaller = Buffer.byteLength(text) < 2 * text.length;
  return isSmaller && !/[\ud800-\udfff]/u.test(text) ? "utf8" : "utf16le";
}

function read({ memory, encoding, bytes }: Piece): string {
  return Buffer.from(memory, 0, bytes).toString(encoding);
}
