// Each character that arrives pays for this many to be copied ahead of need.
const COPIES = 8;

/**
 * Text that grows at the end and is consumed from the front. V8 joins and slices strings in
 * constant time but copies a joined one when it is searched, so the part that has been searched
 * before is kept apart from what has arrived since.
 */
export class TextQueue {
  #head = "";
  #tail = "";
  #credit = 0;

  get length(): number {
    return this.#head.length + this.#tail.length;
  }

  /** The whole text while copying it stays linear in total, and else the start that needs none. */
  front(): string {
    if (this.#tail === "" || this.#credit < this.length) return this.#head;
    this.#credit -= this.length;
    return this.whole();
  }

  push(text: string): void {
    this.#tail += text;
    this.#credit += COPIES * text.length;
  }

  /** The whole text, for searching. */
  whole(): string {
    this.#head += this.#tail;
    this.#tail = "";
    return this.#head;
  }

  /** The text from an offset on, in constant time when the offset is within the head. */
  from(start: number): string {
    if (start > this.#head.length) this.whole();
    return this.#head.slice(start) + this.#tail;
  }

  slice(start: number, end: number): string {
    return (end > this.#head.length ? this.whole() : this.#head).slice(start, end);
  }

  drop(count: number): void {
    if (count >= this.length) this.#tail = "";
    else if (count > this.#head.length) this.whole();
    this.#head = this.#head.slice(count);
  }
}
