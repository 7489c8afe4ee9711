import { createStripper, type Stripper } from "@ttykit/text";
import { TextQueue } from "./text-queue";

// Enough for the start of an escape sequence, or of a secret, whose rest is still unread.
const REMEMBERED = 4096;

/**
 * Output that no match has consumed. It has two views: the text as it came and, once a wait has
 * asked for it, the text without escape sequences. Consuming from either view removes the same
 * stretch of output from both, so stripped and raw waits can follow each other.
 */
export class Unread {
  /** Changes whenever text is removed or replaced, which makes earlier searches void. */
  revision = 0;
  /** The end of the output that came just before what is unread. */
  preceding = "";
  #mayStartInSequence = false;
  readonly #raw = new TextQueue();
  #plain: { text: TextQueue; stripper: Stripper } | undefined;

  get length(): number {
    return this.#raw.length;
  }

  get text(): string {
    return this.#raw.slice(0);
  }

  push(text: string): void {
    this.#raw.push(text);
    this.#plain?.text.push(this.#plain.stripper.write(text));
  }

  /** Notes output that has gone somewhere else in place of the buffer. */
  skip(text: string): void {
    if (this.length === 0) this.#leaveBehind(text, false);
  }

  view(strip: boolean): TextQueue {
    if (!strip) return this.#raw;
    if (!this.#plain) {
      this.#plain = { text: new TextQueue(), stripper: this.#stripperAtStart() };
      this.#plain.text.push(this.#plain.stripper.write(this.#raw.whole()));
    }
    return this.#plain.text;
  }

  /** Removes the first `count` characters of a view. */
  consume(count: number, strip: boolean): void {
    if (count === 0) return;
    this.revision++;
    if (strip) this.view(true).drop(count);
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

  /** Keeps the newest `count` characters, or one fewer rather than half of a surrogate pair. */
  keepLast(count: number): void {
    const start = this.length - count;
    const splitsPair = /[\udc00-\udfff]/.test(this.#raw.slice(start, start + 1));
    this.consume(splitsPair ? start + 1 : start, false);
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
