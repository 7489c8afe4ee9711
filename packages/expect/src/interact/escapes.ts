import { createFinder, type Found } from "../matching/finder";
import type { Match } from "../matching/patterns";
import { prefixOf } from "../matching/regex-prefix";

/** What an escape matched. */
export type EscapeMatch = Pick<Match, "match" | "groups">;

export interface Scan {
  /** What comes before any escape, and is safe to pass on. */
  readonly passed: Buffer;
  /** Which escape was found, and what followed it. */
  readonly found?: { readonly index: number; readonly what: EscapeMatch; readonly rest: Buffer };
}

/** Looks for one escape. `passed` is the end of what came before the bytes. */
interface Seeker {
  find(bytes: Buffer, passed: Buffer): (Found & EscapeMatch) | undefined;
  /** How many of the last bytes may be its start. */
  begun(bytes: Buffer, passed: Buffer): number;
}

// What `^` and a lookbehind can see of the bytes that have been passed on.
const CONTEXT = 64;
const LONGEST_REGEX_ESCAPE = 1024;

/** Finds escapes in a stream of bytes, withholding what may be the start of one. */
export class EscapeScanner {
  readonly #seekers: readonly Seeker[];
  #withheld: Buffer = Buffer.alloc(0);
  #passed: Buffer = Buffer.alloc(0);

  constructor(escapes: readonly (Buffer | RegExp)[]) {
    this.#seekers = escapes.map((one, index) =>
      Buffer.isBuffer(one) ? literalSeeker(one, index) : regexSeeker(one, index),
    );
  }

  get withholding(): boolean {
    return this.#withheld.length > 0;
  }

  /** The escape that is complete first wins, so the result is the same however reads are cut. */
  scan(chunk: Buffer): Scan {
    const bytes = this.withholding ? Buffer.concat([this.#withheld, chunk]) : chunk;
    this.#withheld = Buffer.alloc(0);
    let first: (Found & EscapeMatch) | undefined;
    for (const seeker of this.#seekers) {
      const found = seeker.find(bytes, this.#passed);
      if (found && (!first || found.end < first.end)) first = found;
    }
    if (first) {
      const { index, match, groups, start, end } = first;
      const found = { index, what: { match, groups }, rest: bytes.subarray(end) };
      return { passed: bytes.subarray(0, start), found };
    }
    const kept = Math.max(0, ...this.#seekers.map((one) => one.begun(bytes, this.#passed)));
    this.#withheld = bytes.subarray(bytes.length - kept);
    return { passed: this.#pass(bytes.subarray(0, bytes.length - kept)) };
  }

  /** Gives up on the escape that has begun. */
  release(): Buffer {
    const withheld = this.#withheld;
    this.#withheld = Buffer.alloc(0);
    return this.#pass(withheld);
  }

  #pass(bytes: Buffer): Buffer {
    this.#passed = Buffer.concat([this.#passed, bytes.subarray(-CONTEXT)]).subarray(-CONTEXT);
    return bytes;
  }
}

function literalSeeker(sequence: Buffer, index: number): Seeker {
  const match = sequence.toString();
  return {
    find(bytes) {
      const start = bytes.indexOf(sequence);
      if (start < 0) return undefined;
      return { index, start, end: start + sequence.length, match, groups: {} };
    },
    begun(bytes) {
      for (let length = Math.min(bytes.length, sequence.length - 1); length > 0; length--) {
        if (bytes.subarray(-length).equals(sequence.subarray(0, length))) return length;
      }
      return 0;
    },
  };
}

function regexSeeker(regex: RegExp, index: number): Seeker {
  const finder = createFinder(regex, index);
  const prefix = prefixOf(regex);
  const read = (bytes: Buffer, passed: Buffer) => {
    const context = toText(passed);
    const whole = bytes.length - unfinishedCharacter(bytes);
    return { text: context + toText(bytes.subarray(0, whole)), from: context.length };
  };
  return {
    find(bytes, passed) {
      const { text, from } = read(bytes, passed);
      const found = finder.find(text, from);
      if (!found || found.start === found.end) return undefined;
      const match = text.slice(found.start, found.end);
      const start = byteLength(text.slice(from, found.start));
      return { ...found, match, start, end: start + byteLength(match) };
    },
    begun(bytes, passed) {
      const { text, from } = read(bytes, passed);
      prefix.lastIndex = Math.max(from, text.length - LONGEST_REGEX_ESCAPE);
      const start = prefix.exec(text)?.index ?? text.length;
      return bytes.length - byteLength(text.slice(from, start));
    },
  };
}

const CHARACTER_OR_STRAY_BYTE =
  /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g;
const UNFINISHED = /(?:[\xc2-\xf4]|[\xe0-\xf4][\x80-\xbf]|[\xf0-\xf4][\x80-\xbf]{2})$/;

/** Reads UTF-8. Any other byte becomes a lone surrogate, so that every offset can be traced back. */
function toText(bytes: Buffer): string {
  return bytes.toString("latin1").replace(CHARACTER_OR_STRAY_BYTE, (sequence) => {
    const character = Buffer.from(sequence, "latin1").toString();
    const isValid = Buffer.from(character).toString("latin1") === sequence;
    return isValid ? character : "\udc80".repeat(sequence.length);
  });
}

function byteLength(text: string): number {
  return Buffer.byteLength(text.replace(/\p{Cs}/gu, "?"));
}

function unfinishedCharacter(bytes: Buffer): number {
  return UNFINISHED.exec(bytes.subarray(-3).toString("latin1"))?.[0].length ?? 0;
}
