/**
 * Text that grows at the end and is consumed from the front. V8 joins and slices strings in
 * constant time but copies a joined one when it is searched, so the part that has been searched
 * before is kept apart from what has arrived since.
 */
export class TextQueue {
  #head = "";
  #tail = "";

  get length(): number {
    return this.#head.length + this.#tail.length;
  }

  /** The start of the text: as much as can be searched with no copying. */
  get head(): string {
    return this.#head;
  }

  push(text: string): void {
    this.#tail += text;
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
