// What a matched letter earns, by its place.
const AFTER_SLASH = 11;
const WORD_START = 10;
const CAMEL_HUMP = 9;
const IN_A_ROW = 9;
const IN_FILE_NAME = 4;
const WORD_END = 2;
// A gap costs this, and one more for each character in it.
const GAP = 2;

const NO_MATCH = -(2 ** 29);
export const SLASH = 0x2f;
const BACKSLASH = 0x5c;

const isLower = (code: number) => code >= 0x61 && code <= 0x7a;
const isUpper = (code: number) => code >= 0x41 && code <= 0x5a;
const inWord = (code: number) =>
  isLower(code) || isUpper(code) || (code >= 0x30 && code <= 0x39) || code > 0xbf;

/** The byte that stands for every unit beyond ASCII. */
export const NOT_ASCII = 0x7f;

/** A UTF-16 unit as one byte, in lower case. */
export function byteOf(code: number): number {
  return isUpper(code) ? code + 0x20 : Math.min(code, NOT_ASCII);
}

/** A byte's place in a set of 32 bits. Each letter has its own, and the rest share six. */
export function bitOf(byte: number): number {
  return 1 << (isLower(byte) ? byte - 0x61 : 26 + (byte % 6));
}

/** The offsets of the letters of one way to match, last first. */
export interface Trail {
  readonly offset: number;
  readonly earlier: Trail | undefined;
}

/**
 * One word of a query. It finds the best way to match its letters, in order, in one pass over a
 * text: for each letter it keeps the best score so far of a match that ends with that letter.
 */
export class QueryWord {
  /** Its characters, as a `TextIndex` stores them. */
  readonly bytes: Uint8Array;
  /** Whether a text whose stored form holds those bytes in order is sure to match. */
  readonly isPlain: boolean;
  /** The letters of the best match in the latest text that was scored with `trace`. */
  trail: Trail | undefined;
  readonly #bits: Int32Array;
  /** For a character, its last place in the word, and for a place, the one before with the same. */
  readonly #ascii = new Int32Array(0x80).fill(-1);
  readonly #others = new Map<number, number>();
  readonly #sameBefore: number[] = [];
  /** With the offset added, so that one subtraction charges for the gap to a later letter. */
  readonly #best: Int32Array;
  /** The score of the latest match of each letter, and the offset after it. */
  readonly #latest: Int32Array;
  readonly #latestEnd: Int32Array;

  constructor(word: string, ignoreCase: boolean) {
    this.bytes = Uint8Array.from(word.split(""), (unit) => byteOf(unit.charCodeAt(0)));
    this.#bits = Int32Array.from(this.bytes, bitOf);
    this.isPlain = ignoreCase && !this.bytes.includes(NOT_ASCII);
    for (const letter of word) {
      const upper = ignoreCase ? letter.toUpperCase() : letter;
      const forms = upper.length === letter.length ? [letter, upper] : [letter];
      const codes = forms.map((form) => form.codePointAt(0) ?? 0);
      const place = this.#sameBefore.push(this.#others.get(codes[0] ?? 0) ?? -1) - 1;
      for (const code of codes) {
        this.#others.set(code, place);
        if (code < 0x80) this.#ascii[code] = place;
      }
    }
    this.#best = new Int32Array(this.#sameBefore.length);
    this.#latest = this.#best.slice();
    this.#latestEnd = this.#best.slice();
  }

  /** No score is higher than this, in a path whose name has these `bitOf` its characters. */
  ceiling(first: number, starts: number, letters: number): number {
    const bits = this.#bits;
    let most = WORD_END;
    for (let place = 0; place < bits.length; place++) {
      const bit = bits[place] ?? 0;
      const times = place === 0 ? 2 : 1;
      if (first & bit) most += times * AFTER_SLASH + IN_FILE_NAME;
      else if (starts & bit) most += times * WORD_START + IN_FILE_NAME;
      else if (letters & bit && place > 0) most += IN_A_ROW + IN_FILE_NAME;
      else most += times * AFTER_SLASH;
    }
    return most;
  }

  /** Higher is better, and `undefined` is no match. A file's name begins at the offset `name`. */
  score(text: string, name: number, trace = false): number | undefined {
    const ascii = this.#ascii;
    const sameBefore = this.#sameBefore;
    const best = this.#best;
    const latest = this.#latest;
    const latestEnd = this.#latestEnd;
    const last = best.length - 1;
    for (let place = 0; place < last; place++) {
      best[place] = NO_MATCH;
      latestEnd[place] = -1;
    }
    const trails = trace ? { best: [] as Trail[], latest: [] as Trail[] } : undefined;
    let total = NO_MATCH;

    for (let offset = 0; offset < text.length; offset++) {
      const code = text.charCodeAt(offset);
      let place =
        code < 0x80 ? (ascii[code] ?? -1) : (this.#others.get(text.codePointAt(offset) ?? 0) ?? -1);
      if (place < 0) continue;
      const end = offset + (code >= 0xd800 && code < 0xdc00 ? 2 : 1);
      const start = startBonus(offset === 0 ? SLASH : text.charCodeAt(offset - 1), code);
      for (; place >= 0; place = sameBefore[place] ?? -1) {
        let score = 2 * start;
        let earlier: Trail | undefined;
        if (place > 0) {
          const before = best[place - 1] ?? NO_MATCH;
          if (before === NO_MATCH) continue;
          score = before - offset - GAP + start;
          earlier = trails?.best[place - 1];
          const inRow = (latest[place - 1] ?? 0) + Math.max(start, IN_A_ROW);
          if (latestEnd[place - 1] === offset && inRow >= score) {
            score = inRow;
            earlier = trails?.latest[place - 1];
          }
        }
        if (offset >= name) score += IN_FILE_NAME;
        if (place === last) {
          if (end === text.length || !inWord(text.charCodeAt(end))) score += WORD_END;
          if (score <= total) continue;
          total = score;
          if (trails) this.trail = { offset, earlier };
          continue;
        }
        latest[place] = score;
        latestEnd[place] = end;
        if (trails) trails.latest[place] = { offset, earlier };
        if (score + end <= (best[place] ?? 0)) continue;
        best[place] = score + end;
        if (trails) trails.best[place] = { offset, earlier };
      }
    }
    return total === NO_MATCH ? undefined : total;
  }
}

export function isSlash(code: number): boolean {
  return code === SLASH || code === BACKSLASH;
}

export function startBonus(before: number, code: number): number {
  if (isLower(before)) return isUpper(code) ? CAMEL_HUMP : 0;
  if (isSlash(before)) return AFTER_SLASH;
  return inWord(before) ? 0 : WORD_START;
}

/** Where the last part of a path begins. A folder's closing slash belongs to its name. */
export function nameStart(path: string): number {
  let offset = path.length - 2;
  while (offset >= 0 && !isSlash(path.charCodeAt(offset))) offset--;
  return Math.max(offset + 1, 0);
}
