// Each character that arrives pays for this many to be copied ahead of need.
const COPIES = 8;
// At least this much of the newest text can be cut without copying the rest.
const RECENT = 8192;

/**
 * Text that grows at the end and is consumed from the front. V8 joins and slices strings in
 * constant time but copies a joined one when it is searched or cut, so the text is kept in parts:
 * what has been searched whole, what has arrived since, and the last two stretches of that.
 */
export class TextQueue {
  /** How many characters have ever been pushed. */
  pushed = 0;
  #parts: [head: string, middle: string, older: string, newer: string] = ["", "", "", ""];
  #lastPushed = "";
  #copyBudget = 0;

  get length(): number {
    const [head, middle, older, newer] = this.#parts;
    return head.length + middle.length + older.length + newer.length;
  }

  /** The whole text while copying it stays linear in total, and else the start that needs none. */
  front(): string {
    const [head] = this.#parts;
    if (head.length === this.length || this.#copyBudget < this.length) return head;
    this.#copyBudget -= this.length;
    return this.whole();
  }

  push(text: string): void {
    const [head, middle, older, newer] = this.#parts;
    if (newer.length < RECENT) this.#parts[3] = newer + text;
    else this.#parts = [head, middle + older, newer, text];
    this.#lastPushed = text;
    this.pushed += text.length;
    this.#copyBudget += COPIES * text.length;
  }

  unshift(text: string): void {
    this.#parts[0] = text + this.#parts[0];
  }

  /** The whole text, for searching. */
  whole(): string {
    const [head, middle, older, newer] = this.#parts;
    this.#parts = [head + middle + older + newer, "", "", ""];
    return this.#parts[0];
  }

  slice(start: number, end = this.length): string {
    const [head, middle, older, newer] = this.#cut(start, end);
    return head + middle + older + newer;
  }

  /** The text from an offset on. That is nearly always the last push, which needs no cut. */
  after(offset: number): string {
    return offset + this.#lastPushed.length === this.length ? this.#lastPushed : this.slice(offset);
  }

  drop(count: number): void {
    this.#parts = this.#cut(count, this.length);
  }

  /** What each part holds of a range. */
  #cut(start: number, end: number): [string, string, string, string] {
    // The middle grows, so each cut through it would copy it again. The head is copied once.
    const [{ length: from }, { length }] = this.#parts;
    if ([start, end].some((offset) => offset > from && offset < from + length)) this.whole();
    let offset = 0;
    const cut = (part: string) => {
      const first = offset;
      offset += part.length;
      if (start <= first && end >= offset) return part;
      return start < offset && end > first
        ? part.slice(Math.max(0, start - first), end - first)
        : "";
    };
    const [head, middle, older, newer] = this.#parts;
    return [cut(head), cut(middle), cut(older), cut(newer)];
  }
}
