import { createStripper } from "@ttykit/text";
import { TextQueue } from "./text-queue";

/** Output that no match has consumed, as it came and, on demand, without escape sequences. */
export class Unread {
  /** Changes whenever text is removed or replaced, which makes earlier searches void. */
  revision = 0;
  readonly #raw = new TextQueue();
  #plain: { text: TextQueue; stripper: ReturnType<typeof createStripper> } | undefined;

  get length(): number {
    return this.#raw.length;
  }

  get text(): string {
    return this.#raw.from(0);
  }

  /** Returns what the text adds to the stripped view, if there is one. */
  push(text: string): string {
    this.#raw.push(text);
    const plain = this.#plain?.stripper.write(text) ?? "";
    this.#plain?.text.push(plain);
    return plain;
  }

  view(strip: boolean): TextQueue {
    if (!strip) return this.#raw;
    if (!this.#plain) {
      this.#plain = { text: new TextQueue(), stripper: createStripper() };
      this.#plain.text.push(this.#plain.stripper.write(this.#raw.whole()));
    }
    return this.#plain.text;
  }

  /** Removes the first `count` characters of a view. */
  consume(count: number, strip: boolean): void {
    if (count === 0) return;
    this.revision++;
    if (strip) this.view(true).drop(count);
    else this.#plain = undefined;
    this.#raw.drop(strip ? this.#rawOffset(count) : count);
  }

  replace(text: string): void {
    this.consume(this.length, false);
    this.revision++;
    this.push(text);
  }

  /** Keeps the newest `count` characters, or one fewer rather than half of a surrogate pair. */
  keepLast(count: number): void {
    const start = this.length - count;
    const splitsPair = /[\udc00-\udfff]/.test(this.#raw.slice(start, start + 1));
    this.consume(splitsPair ? start + 1 : start, false);
  }

  /** Stripping never lengthens text, so feeding only as much as is missing cannot overshoot. */
  #rawOffset(plainOffset: number): number {
    const stripper = createStripper();
    let offset = 0;
    for (let missing = plainOffset; missing > 0 && offset < this.length; ) {
      const piece = this.#raw.slice(offset, offset + missing);
      offset += piece.length;
      missing -= stripper.write(piece).length;
    }
    return offset;
  }
}
