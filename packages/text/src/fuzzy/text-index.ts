import { lazy } from "@ttykit/common";
import { bitOf, byteOf, isSlash, NOT_ASCII, type QueryWord, SLASH, startBonus } from "./score";

const bitTable = lazy(() => Int32Array.from({ length: 0x80 }, (_, code) => bitOf(byteOf(code))));

/** The texts that hold a word's bytes in order, and in each the offset after the earliest match. */
export interface Holders {
  readonly indexes: Int32Array;
  readonly ends?: Int32Array;
}

/**
 * A list of texts in the form that is quickest to search: one array of lower-case bytes, and for
 * each text the set of its characters. Most texts are ruled out by that set alone.
 */
export class TextIndex {
  /** The index of every text. */
  readonly all: Int32Array;
  readonly #texts: readonly string[];
  readonly #bits = bitTable();
  readonly #bytes: Uint8Array;
  /** Where each text begins in the bytes, and where the last one ends. */
  readonly #offsets: Int32Array;
  readonly #letters: Int32Array;
  /** For each name that has been needed: its first character, those that start words, and all. */
  readonly #names: Int32Array;

  constructor(texts: readonly string[]) {
    const count = texts.length;
    this.#texts = texts;
    this.#bytes = bytesOf(texts.join(""));
    this.all = new Int32Array(count);
    this.#offsets = new Int32Array(count + 1);
    this.#letters = new Int32Array(count);
    this.#names = new Int32Array(3 * count);
    for (let index = 0; index < count; index++) this.#add(index, texts[index]?.length ?? 0);
  }

  #add(index: number, length: number): void {
    const bytes = this.#bytes;
    const bits = this.#bits;
    const start = this.#offsets[index] ?? 0;
    const end = start + length;
    let letters = 0;
    for (let offset = start; offset < end; offset++) letters |= bits[bytes[offset] ?? 0] ?? 0;
    this.all[index] = index;
    this.#offsets[index + 1] = end;
    this.#letters[index] = letters;
  }

  #addName(index: number): void {
    const text = this.#texts[index] ?? "";
    let first = 0;
    let starts = 0;
    let letters = 0;
    let code = text.charCodeAt(text.length - 1);
    for (let offset = text.length - 1; offset >= 0; offset--) {
      const before = offset > 0 ? text.charCodeAt(offset - 1) : SLASH;
      first = this.#bits[Math.min(code, NOT_ASCII)] ?? 0;
      letters |= first;
      if (startBonus(before, code) > 0) starts |= first;
      if (isSlash(before)) break;
      code = before;
    }
    this.#names[3 * index] = first;
    this.#names[3 * index + 1] = starts;
    this.#names[3 * index + 2] = letters;
  }

  lengthOf(index: number): number {
    return (this.#offsets[index + 1] ?? 0) - (this.#offsets[index] ?? 0);
  }

  /** Those of the texts that hold these bytes in order, after their `ends` if they have any. */
  holding(word: Uint8Array, { indexes, ends }: Holders): Holders {
    const bytes = this.#bytes;
    const offsets = this.#offsets;
    const letters = this.#letters;
    const needed = word.reduce((bits, byte) => bits | bitOf(byte), 0);
    const found = new Int32Array(indexes.length);
    const foundEnds = new Int32Array(indexes.length);
    let count = 0;
    for (let at = 0; at < indexes.length; at++) {
      const index = indexes[at] ?? 0;
      if (((letters[index] ?? 0) & needed) !== needed) continue;
      let place = 0;
      let offset = (ends ? ends[at] : offsets[index]) ?? 0;
      for (const end = offsets[index + 1] ?? 0; place < word.length; place++, offset++) {
        const byte = word[place];
        while (offset < end && bytes[offset] !== byte) offset++;
        if (offset >= end) break;
      }
      if (place < word.length) continue;
      foundEnds[count] = offset;
      found[count++] = index;
    }
    return { indexes: found.subarray(0, count), ends: foundEnds.subarray(0, count) };
  }

  /** A score that the text cannot beat. */
  ceiling(words: readonly QueryWord[], index: number): number {
    const names = this.#names;
    const at = 3 * index;
    if (names[at] === 0) this.#addName(index);
    let sum = 0;
    for (let place = 0; place < words.length; place++) {
      sum += words[place]?.ceiling(names[at] ?? 0, names[at + 1] ?? 0, names[at + 2] ?? 0) ?? 0;
    }
    return sum;
  }
}

/** `byteOf` each unit. The engine's own loops are several times as fast as one written here. */
function bytesOf(text: string): Uint8Array {
  const ascii = text.replace(/[^\0-\x7f]/g, String.fromCharCode(NOT_ASCII));
  return new TextEncoder().encode(ascii.toLowerCase());
}
