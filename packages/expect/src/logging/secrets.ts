/** Stands for a secret of any length. */
export const MASK = "********";

// What a line editor or a screen can put between two characters of an echo: colours, cursor
// movement, and the break at the right margin.
const GAP = /\x1b\[[0-9;?]{0,32}[A-Za-z]| ?[\r\n]/y;
const UNFINISHED_GAP = /(?:\x1b(?:\[[0-9;?]{0,32})?| )$/y;
const MOST_GAPS = 8;
// Room around an excerpt for the rest of a secret that its edge would cut, for each character.
const MARGIN = 32;

// A secret such as 0000 overlaps itself without end in a run of zeros. Past this length, a run
// is let go up to its last occurrence.
const LONGEST_RUN = 1024;

interface Span {
  readonly start: number;
  readonly end: number;
}

interface Sliceable {
  slice(start: number, end: number): string;
}

/** Masks secrets in text that arrives in pieces, holding back what may be the start of one. */
export interface Masker {
  write(text: string): string;
  /** What is being withheld, masked as far as can be told without the rest. */
  peek(): string;
  end(): string;
}

/** The secrets that a session has sent. */
export class Secrets {
  readonly #secrets = new Set<string>();

  /** Each line counts by itself, because the terminal changes the line ends of an echo. */
  add(secret: string): void {
    for (const line of secret.split(/[\r\n]+/)) {
      if (line === "") continue;
      this.#secrets.add(line);
      this.#secrets.add(line.replace(/[\0-\x08\x0b-\x1f]/g, caret));
    }
  }

  mask(text: string): string {
    return replace(text, this.#scan(text).spans, 0, text.length);
  }

  /**
   * Part of a longer text, which followed `preceding`. A secret is masked too if either edge cuts
   * it, or if only its start has arrived.
   */
  maskRange(text: Sliceable, start: number, end: number, preceding = ""): string {
    const margin = MARGIN * Math.max(0, ...[...this.#secrets].map((secret) => secret.length));
    const from = Math.max(0, start - margin);
    const lead = start < margin ? preceding.slice(start - margin) : "";
    const around = lead + text.slice(from, end + margin);
    const { spans, begun } = this.#scan(around);
    if (begun < around.length) spans.push({ start: begun, end: around.length });
    const shift = lead.length - from;
    return replace(around, spans.sort(byStart), start + shift, end + shift);
  }

  masker(): Masker {
    let withheld = "";
    return {
      write: (piece) => {
        if (this.#secrets.size === 0) return piece;
        const text = withheld + piece;
        const { spans, undecided } = this.#scan(text);
        const runStart = startAround(merge(spans), undecided);
        const cut = undecided - runStart > LONGEST_RUN ? startAround(spans, undecided) : runStart;
        withheld = text.slice(cut);
        return replace(text, spans, 0, cut);
      },
      peek: () => this.maskRange(withheld, 0, withheld.length),
      end: () => {
        const rest = this.mask(withheld);
        withheld = "";
        return rest;
      },
    };
  }

  /**
   * The secrets in the text, in order. One that is not complete may start at `undecided`, and has
   * more than its first character at `begun`: that alone is too common to be worth masking.
   */
  #scan(text: string): { spans: Span[]; undecided: number; begun: number } {
    const found: Span[] = [];
    let undecided = text.length;
    let begun = text.length;
    for (const secret of this.#secrets) {
      const first = secret.charAt(0);
      for (let start = text.indexOf(first); start >= 0; start = text.indexOf(first, start + 1)) {
        const end = follow(text, start, secret);
        if (typeof end === "number") found.push({ start, end });
        if (end !== "unfinished") continue;
        undecided = Math.min(undecided, start);
        if (follow(text, start, secret.slice(0, 2)) !== end) begun = Math.min(begun, start);
      }
    }
    return { spans: found.sort(byStart), undecided, begun };
  }
}

const byStart = (a: Span, b: Span) => a.start - b.start;
const caret = (control: string) => `^${String.fromCharCode(control.charCodeAt(0) + 64)}`;

/** The offset after the secret, if the text has it at `start`. */
function follow(text: string, start: number, secret: string): number | "unfinished" | "different" {
  let offset = start;
  let gaps = 0;
  for (let index = 0; index < secret.length; ) {
    if (offset === text.length) return "unfinished";
    if (text[offset] === secret[index]) {
      offset++;
      index++;
      gaps = 0;
      continue;
    }
    GAP.lastIndex = offset;
    UNFINISHED_GAP.lastIndex = offset;
    if (++gaps > MOST_GAPS) return "different";
    if (!GAP.test(text)) return UNFINISHED_GAP.test(text) ? "unfinished" : "different";
    offset = GAP.lastIndex;
  }
  return offset;
}

/** The start of the first span that holds the offset, or else the offset. */
function startAround(spans: readonly Span[], offset: number): number {
  return Math.min(offset, spans.find(({ end }) => end > offset)?.start ?? offset);
}

function merge(spans: readonly Span[]): Span[] {
  const merged: Span[] = [];
  for (const span of spans) {
    const last = merged.at(-1);
    if (!last || span.start >= last.end) merged.push(span);
    else merged[merged.length - 1] = { start: last.start, end: Math.max(last.end, span.end) };
  }
  return merged;
}

function replace(text: string, spans: readonly Span[], start: number, end: number): string {
  let result = "";
  let offset = start;
  for (const span of merge(spans)) {
    if (span.end <= start || span.start >= end) continue;
    result += text.slice(offset, Math.max(offset, span.start)) + MASK;
    offset = span.end;
  }
  return result + text.slice(offset, Math.max(offset, end));
}
