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

/** What one attribute of a sequence does: it turns `on` something that `off` ends, or only ends. */
interface Change {
  /** What it replaces, which is everything that shares its off code. */
  readonly key: number;
  readonly off: number;
  /** Both are empty if it only ends. */
  readonly opening: string;
  readonly closing: string;
}

function changeOf(on: string): Change {
  const code = Number.parseInt(on, 10) || 0;
  const off = offCodeOf(code);
  if (off === undefined || on === "4:0") {
    return { key: code, off: off ?? code, opening: "", closing: "" };
  }
  // Bold and faint end together, but can both be on.
  return { key: code === FAINT ? FAINT : off, off, opening: sgr(on), closing: sgr(off) };
}

/** A program uses the same few sequences again and again. */
const known = new Map<string, readonly Change[]>();
const MOST_KNOWN = 512;
const LONGEST_KNOWN = 12;

function changesOf(sequence: string): readonly Change[] {
  let changes = known.get(sequence);
  if (changes) return changes;
  const parameters = SGR.exec(sequence)?.[1];
  const attributes = parameters === undefined ? [] : (`${parameters};`.match(ATTRIBUTE) ?? []);
  changes = attributes.map((attribute) => changeOf(attribute.slice(0, -1)));
  // A longer one may be a view of the text that it came from, and would keep that alive.
  if (sequence.length <= LONGEST_KNOWN && known.size < MOST_KNOWN) known.set(sequence, changes);
  return changes;
}

/**
 * The colours, attributes and hyperlink in force at some point of a text. A terminal carries these
 * from one character to the next, so text that is cut would lose its own or leak them. A pen reads
 * up to the cut, and says what closes one side and opens the other.
 */
export class Pen {
  #attributes: Change[] = [];
  #link = "";

  /** Moves the pen over some text. */
  read(text: string): this {
    if (text === " ") return this;
    for (const sequence of sequencesIn(text)) {
      const address = sequence[1] === "]" ? LINK.exec(sequence)?.[1] : undefined;
      if (address !== undefined) this.#link = address && sequence;
      else for (const change of changesOf(sequence)) this.#apply(change);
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
    for (const { opening } of this.#attributes) sequences += opening;
    return sequences;
  }

  /** Turns off only what is on, so that a style around the text survives. */
  closing(): string {
    let sequences = this.#link && END_LINK;
    for (const { closing } of this.#attributes) sequences = closing + sequences;
    return sequences;
  }

  #apply(change: Change): void {
    const attributes = this.#attributes;
    if (change.opening === "") {
      this.#attributes = change.off === 0 ? [] : attributes.filter(({ off }) => off !== change.off);
      return;
    }
    const index = attributes.findIndex(({ key }) => key === change.key);
    attributes[index < 0 ? attributes.length : index] = change;
  }
}
