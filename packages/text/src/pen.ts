import { END_LINK, LINK, SGR, sequencesIn, sgr } from "./escapes";

/** The code that undoes this one, if this one turns something on. */
function offCodeOf(code: number): number | undefined {
  if ((code >= 30 && code <= 38) || (code >= 90 && code <= 97)) return 39;
  if ((code >= 40 && code <= 48) || (code >= 100 && code <= 107)) return 49;
  if (code >= 11 && code <= 19) return 10;
  return OFF_CODES[code];
}

// biome-ignore format: pairs read best side by side
const OFF_CODES: Record<number, number> = {
  1: 22, 2: 22, 3: 23, 4: 24, 5: 25, 6: 25, 7: 27, 8: 28, 9: 29,
  20: 23, 21: 24, 26: 50, 51: 54, 52: 54, 53: 55, 58: 59, 73: 75, 74: 75,
};

/** One attribute: a 256-colour or RGB colour spans several parameters. */
const ATTRIBUTE = /0*[345]8;0*(?:5;\d*|2;\d*;\d*;\d*);|[\d:]*;/g;
const FAINT = 2;

/**
 * The colours, attributes and hyperlink in force at some point of a text. A terminal carries these
 * from one character to the next, so text that is cut would lose its own or leak them. A pen reads
 * up to the cut, and says what closes one side and opens the other.
 */
export class Pen {
  /** Keyed by what each replaces, which is everything that shares its off code. */
  readonly #attributes = new Map<number, { on: string; off: number }>();
  #link = "";

  /** Moves the pen over some text. */
  read(text: string): this {
    for (const sequence of sequencesIn(text)) {
      const parameters = SGR.exec(sequence)?.[1];
      const address = LINK.exec(sequence)?.[1];
      if (address !== undefined) this.#link = address && sequence;
      if (parameters === undefined) continue;
      for (const attribute of `${parameters};`.match(ATTRIBUTE) ?? []) {
        this.#set(attribute.slice(0, -1));
      }
    }
    return this;
  }

  /** Moves the pen over the text, and returns it with all that it needs to be printed alone. */
  enclose(text: string): string {
    const opening = this.opening();
    return opening + text + this.read(text).closing();
  }

  opening(): string {
    let sequences = this.#link;
    for (const { on } of this.#attributes.values()) sequences += sgr(on);
    return sequences;
  }

  /** Turns off only what is on, so that a style around the text survives. */
  closing(): string {
    let sequences = this.#link && END_LINK;
    for (const { off } of this.#attributes.values()) sequences = sgr(off) + sequences;
    return sequences;
  }

  #set(on: string): void {
    const code = Number.parseInt(on, 10) || 0;
    const off = on === "4:0" ? undefined : offCodeOf(code);
    if (off !== undefined) {
      // Bold and faint end together, but can both be on.
      this.#attributes.set(code === FAINT ? FAINT : off, { on, off });
      return;
    }
    const ended = on === "4:0" ? OFF_CODES[code] : code;
    for (const [key, attribute] of this.#attributes) {
      if (ended === 0 || attribute.off === ended) this.#attributes.delete(key);
    }
  }
}
