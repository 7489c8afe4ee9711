export interface Scan {
  /** What comes before any escape, and is safe to pass on. */
  readonly passed: Buffer;
  /** Which sequence was found, and what followed it. */
  readonly found?: { readonly index: number; readonly rest: Buffer };
}

/** Finds byte sequences in a stream, withholding what may be the start of one. */
export class EscapeScanner {
  readonly #sequences: readonly Buffer[];
  #withheld: Buffer = Buffer.alloc(0);

  constructor(sequences: readonly Buffer[]) {
    this.#sequences = sequences;
  }

  get withholding(): boolean {
    return this.#withheld.length > 0;
  }

  /** The sequence that is complete first wins, so the result is the same however reads are cut. */
  scan(chunk: Buffer): Scan {
    const bytes = this.withholding ? Buffer.concat([this.release(), chunk]) : chunk;
    let first: { index: number; start: number; end: number } | undefined;
    for (const [index, sequence] of this.#sequences.entries()) {
      const start = bytes.indexOf(sequence);
      const end = start + sequence.length;
      if (start >= 0 && (!first || end < first.end)) first = { index, start, end };
    }
    if (first) {
      const found = { index: first.index, rest: bytes.subarray(first.end) };
      return { passed: bytes.subarray(0, first.start), found };
    }
    const kept = Math.max(0, ...this.#sequences.map((sequence) => overlap(bytes, sequence)));
    this.#withheld = bytes.subarray(bytes.length - kept);
    return { passed: bytes.subarray(0, bytes.length - kept) };
  }

  /** Gives up on the sequence that has begun. */
  release(): Buffer {
    const withheld = this.#withheld;
    this.#withheld = Buffer.alloc(0);
    return withheld;
  }
}

/** The length of the longest start of the sequence with which the bytes end. */
function overlap(bytes: Buffer, sequence: Buffer): number {
  for (let length = Math.min(bytes.length, sequence.length - 1); length > 0; length--) {
    if (bytes.subarray(-length).equals(sequence.subarray(0, length))) return length;
  }
  return 0;
}
