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

/** Masks secrets in text that arrives in pieces, holding back what may be the start of one. */
export interface Masker {
  write(text: string): string;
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

  /** Part of a longer text, in which a secret that is cut by either edge is masked too. */
  maskRange(text: { slice(start: number, end: number): string }, start: number, end: number) {
    const margin = MARGIN * Math.max(0, ...[...this.#secrets].map((secret) => secret.length));
    const from = Math.max(0, start - margin);
    const around = text.slice(from, end + margin);
    return replace(around, this.#scan(around).spans, start - from, end - from);
  }

  masker(): Masker {
    let held = "";
    return {
      write: (piece) => {
        if (this.#secrets.size === 0) return piece;
        const text = held + piece;
        const { spans, undecided } = this.#scan(text);
        const runStart = startAround(merge(spans), undecided);
        const cut = undecided - runStart > LONGEST_RUN ? startAround(spans, undecided) : runStart;
        held = text.slice(cut);
        return replace(text, spans, 0, cut);
      },
      end: () => {
        const rest = this.mask(held);
        held = "";
        return rest;
      },
    };
  }

  /** The secrets in the text, in order, and where one may start that is not complete. */
  #scan(text: string): { spans: Span[]; undecided: number } {
    const found: Span[] = [];
    let undecided = text.length;
    for (const secret of this.#secrets) {
      const first = secret.charAt(0);
      for (let start = text.indexOf(first); start >= 0; start = text.indexOf(first, start + 1)) {
        const end = follow(text, start, secret);
        if (end === "unfinished") undecided = Math.min(undecided, start);
        else if (end !== "different") found.push({ start, end });
      }
    }
    return { spans: found.sort((a, b) => a.start - b.start), undecided };
  }
}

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
