import { bitOf, byteOf, nameStart, type QueryWord, startBonus } from "./score";

/**
 * A list of texts in the form that is quickest to search: one array of lower-case bytes, and for
 * each text the set of its characters. Most texts are ruled out by that set alone.
 */
export class TextIndex {
  /** The index of every text. */
  readonly all: Int32Array;
  readonly #bytes: Uint8Array;
  /** Where each text begins in the bytes, and where the last one ends. */
  readonly #offsets: Uint32Array;
  readonly #letters: Int32Array;
  /** Three sets for each file name: its first character, those that start its words, and all. */
  readonly #names: Int32Array;

  constructor(texts: readonly string[]) {
    const bytes = new Uint8Array(texts.reduce((sum, text) => sum + text.length, 0));
    const bits = Int32Array.from({ length: 0x81 }, (_, byte) => bitOf(byte));
    this.#bytes = bytes;
    this.all = new Int32Array(texts.length);
    this.#offsets = new Uint32Array(texts.length + 1);
    this.#letters = new Int32Array(texts.length);
    this.#names = new Int32Array(3 * texts.length);
    for (let index = 0; index < texts.length; index++) this.#add(texts[index] ?? "", index, bits);
  }

  #add(text: string, index: number, bits: Int32Array): void {
    const bytes = this.#bytes;
    const base = this.#offsets[index] ?? 0;
    const name = nameStart(text);
    let inFolders = 0;
    let inName = 0;
    let starts = 0;
    for (let offset = 0; offset < name; offset++) {
      const byte = byteOf(text.charCodeAt(offset));
      bytes[base + offset] = byte;
      inFolders |= bits[byte] ?? 0;
    }
    for (let offset = name, before = 0; offset < text.length; offset++) {
      const code = text.charCodeAt(offset);
      const byte = byteOf(code);
      bytes[base + offset] = byte;
      inName |= bits[byte] ?? 0;
      if (startBonus(before, code) > 0) starts |= bits[byte] ?? 0;
      before = code;
    }
    this.all[index] = index;
    this.#offsets[index + 1] = base + text.length;
    this.#letters[index] = inFolders | inName;
    this.#names[3 * index] = bits[bytes[base + name] ?? 0] ?? 0;
    this.#names[3 * index + 1] = starts;
    this.#names[3 * index + 2] = inName;
  }

  lengthOf(index: number): number {
    return (this.#offsets[index + 1] ?? 0) - (this.#offsets[index] ?? 0);
  }

  /** Those of the texts that hold these bytes in order. */
  holding(word: Uint8Array, indexes: Int32Array): Int32Array {
    const bytes = this.#bytes;
    const offsets = this.#offsets;
    const letters = this.#letters;
    const needed = word.reduce((bits, byte) => bits | bitOf(byte), 0);
    const bitSuffices = word.length === 1 && needed >>> 26 === 0;
    const found = new Int32Array(indexes.length);
    let count = 0;
    for (let at = 0; at < indexes.length; at++) {
      const index = indexes[at] ?? 0;
      if (((letters[index] ?? 0) & needed) !== needed) continue;
      let place = bitSuffices ? 1 : 0;
      let offset = offsets[index] ?? 0;
      for (const end = offsets[index + 1] ?? 0; place < word.length; place++, offset++) {
        const byte = word[place];
        while (offset < end && bytes[offset] !== byte) offset++;
        if (offset >= end) break;
      }
      if (place === word.length) found[count++] = index;
    }
    return found.subarray(0, count);
  }

  /** A score that the text cannot beat. */
  ceiling(words: readonly QueryWord[], index: number): number {
    const names = this.#names;
    const at = 3 * index;
    let sum = 0;
    for (const word of words) {
      sum += word.ceiling(names[at] ?? 0, names[at + 1] ?? 0, names[at + 2] ?? 0);
    }
    return sum;
  }
}
