import { createStripper, type Stripper, strip as stripText } from "@ttykit/text";
import { PIECE, Shelf } from "./shelf";
import { TextQueue } from "./text-queue";

// Enough for the start of an escape sequence, or of a secret, whose rest is still unread.
const REMEMBERED = 4096;

/**
 * Output that no match has consumed. It has two views: the text as it came and, once a wait has
 * asked for it, the text without escape sequences. Consuming from either view removes the same
 * stretch of output from both, so stripped and raw waits can follow each other.
 *
 * Old output that nobody looks at can go on a shelf. It is still unread, and `view` brings it back.
 */
export class Unread {
  /** Changes whenever text is removed or replaced, which makes earlier searches void. */
  revision = 0;
  /** The end of the output that came just before the views. */
  preceding = "";
  #mayStartInSequence = false;
  readonly #raw = new TextQueue();
  #plain: { text: TextQueue; stripper: Stripper } | undefined;
  /** With what `preceding` and `#mayStartInSequence` are for its first piece. */
  #shelved: { shelf: Shelf; preceding: string; mayStartInSequence: boolean } | undefined;
  /** Text goes on the shelf once this much has been pushed. That keeps the moves linear in total. */
  #shelveAt = 0;

  get length(): number {
    return this.#raw.length + (this.#shelved?.shelf.length ?? 0);
  }

  get hasShelved(): boolean {
    return this.#shelved !== undefined;
  }

  get text(): string {
    return this.view(false).slice(0);
  }

  push(text: string): void {
    this.#raw.push(text);
    this.#plain?.text.push(compact(this.#plain.stripper.write(text)));
  }

  /** Notes output that has gone somewhere else in place of the buffer. */
  skip(text: string): void {
    if (this.length === 0) this.#leaveBehind(text, false);
  }

  view(strip: boolean): TextQueue {
    if (this.#shelved) {
      this.preceding = this.#shelved.preceding;
      this.#mayStartInSequence = this.#shelved.mayStartInSequence;
      this.#raw.unshift(this.takeShelved(false));
      this.#plain = undefined;
    }
    this.#shelveAt = this.#raw.pushed + this.#raw.length;
    return this.recent(strip);
  }

  /** A view without what is on the shelf. */
  recent(strip: boolean): TextQueue {
    if (!strip) return this.#raw;
    if (!this.#plain) {
      this.#plain = { text: new TextQueue(), stripper: this.#stripperAtStart() };
      this.#plain.text.push(this.#plain.stripper.write(this.#raw.whole()));
    }
    return this.#plain.text;
  }

  /** Moves all but the newest text to the shelf. Each piece ends outside any escape sequence. */
  shelve(): void {
    const raw = this.#raw;
    if (raw.length < PIECE + REMEMBERED || raw.pushed < this.#shelveAt) return;
    while (raw.length >= PIECE + REMEMBERED) {
      const piece = raw.slice(0, this.#endOfPiece());
      if (piece === "") {
        this.#shelveAt = raw.pushed + raw.length;
        break;
      }
      const { preceding } = this;
      const mayStartInSequence = this.#mayStartInSequence;
      this.#shelved ??= { shelf: new Shelf(), preceding, mayStartInSequence };
      this.#shelved.shelf.push(piece);
      this.#leaveBehind(piece.slice(-REMEMBERED), true);
      raw.drop(piece.length);
    }
    const plain = this.#plain?.text;
    if (this.#shelved) plain?.drop(plain.length - stripText(raw.slice(0)).length);
  }

  /** Removes what is on the shelf, and returns it as it would start a view. */
  takeShelved(strip: boolean): string {
    if (!this.#shelved) return "";
    const { shelf, preceding, mayStartInSequence } = this.#shelved;
    this.#shelved = undefined;
    this.revision++;
    if (!strip) return shelf.take();
    const stripper = createStripper();
    if (mayStartInSequence) stripper.write(preceding);
    return shelf.take((piece) => compact(stripper.write(piece)));
  }

  /** Removes the first `count` characters of a view. */
  consume(count: number, strip: boolean): void {
    if (count === 0) return;
    this.revision++;
    const view = this.view(strip);
    if (strip) view.drop(count);
    const end = strip ? this.#rawOffset(count) : count;
    this.#leaveBehind(this.#raw.slice(Math.max(0, end - REMEMBERED), end), strip);
    this.#raw.drop(end);
  }

  replace(text: string): void {
    this.consume(this.length, false);
    this.revision++;
    if (text === "") return;
    this.preceding = "";
    this.#plain = undefined;
    this.push(text);
  }

  /**
   * Keeps the newest `count` characters, or one fewer rather than half of a surrogate pair. The
   * shelf drops only whole pieces, which may leave more, but never more than `most`.
   */
  keepLast(count: number, most = count): void {
    const dropped = this.#shelved?.shelf.drop(this.length - count);
    if (this.#shelved && dropped !== undefined) {
      this.#shelved.preceding = (this.#shelved.preceding + dropped).slice(-REMEMBERED);
      this.#shelved.mayStartInSequence = false;
      if (this.length <= most) return;
    }
    const start = this.length - count;
    const splitsPair = /[\udc00-\udfff]/.test(this.view(false).slice(start, start + 1));
    this.consume(splitsPair ? start + 1 : start, false);
  }

  /** A newline or an ESC ends any sequence. It is 0 if the text starts with one too long to cut. */
  #endOfPiece(): number {
    const text = this.#raw.slice(0, PIECE);
    const end = Math.max(text.lastIndexOf("\n") + 1, text.lastIndexOf("\x1b"));
    if (end > 0) return end;
    const stripper = this.#stripperAtStart();
    stripper.write(text);
    if (stripper.write(" ") === "") return 0;
    return /[\ud800-\udbff]/.test(text.slice(-1)) ? PIECE - 1 : PIECE;
  }

  /** A cut in the stripped view falls after a plain character; any other may split a sequence. */
  #leaveBehind(text: string, stripped: boolean): void {
    this.preceding += text;
    if (this.preceding.length > 2 * REMEMBERED) this.preceding = this.preceding.slice(-REMEMBERED);
    this.#mayStartInSequence = !stripped;
    if (!stripped) this.#plain = undefined;
  }

  #stripperAtStart(): Stripper {
    const stripper = createStripper();
    if (this.#mayStartInSequence) stripper.write(this.preceding);
    return stripper;
  }

  /** Stripping never lengthens text, so feeding only as much as is missing cannot overshoot. */
  #rawOffset(plainOffset: number): number {
    const stripper = this.#stripperAtStart();
    let offset = 0;
    for (let missing = plainOffset; missing > 0 && offset < this.length; ) {
      const piece = this.#raw.slice(offset, offset + missing);
      offset += piece.length;
      missing -= stripper.write(piece).length;
    }
    return offset;
  }
}

/** V8 keeps stripped text as a tree of slices, at several times its size, until it is searched. */
function compact(text: string): string {
  /^/.test(text);
  return text;
}
