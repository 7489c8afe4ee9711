/** The most characters in one piece. */
export const PIECE = 65_536;

/** Shrinking one gives its memory back at once, where any other waits for the collector. */
interface Resizable extends ArrayBuffer {
  resize(bytes: number): void;
}

interface Piece {
  readonly memory: Resizable;
  readonly encoding: "latin1" | "utf16le";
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
    const encoding = /[^\0-\xff]/.test(text) ? "utf16le" : "latin1";
    const memory: Resizable =
      this.#spare.pop() ?? Reflect.construct(ArrayBuffer, [0, { maxByteLength: 2 * PIECE }]);
    memory.resize(encoding === "latin1" ? PIECE : 2 * PIECE);
    Buffer.from(memory, 0, memory.byteLength).write(text, encoding);
    this.#pieces.push({ memory, encoding, length: text.length });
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

function read({ memory, encoding, length }: Piece): string {
  return Buffer.from(memory, 0, encoding === "latin1" ? length : 2 * length).toString(encoding);
}
