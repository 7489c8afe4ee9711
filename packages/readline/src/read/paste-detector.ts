import type { Key } from "@ttykit/terminal";

// No hand types this many keys between two drawings.
const PASTE_LENGTH = 256;
// The pause that ends a paste which the terminal did not bracket.
const QUIET_MS = 500;

/** Recognises a paste that the terminal did not bracket, by how fast its keys arrive. */
export class PasteDetector {
  #size = 0;
  #previous = 0;
  #discardUntil: number | undefined;
  /** Whether this batch has begun a new line of the text, and has had only blanks since. */
  #indenting = false;

  get isPaste(): boolean {
    return Math.max(this.#size, this.#previous) > PASTE_LENGTH;
  }

  /** Whether a Tab that arrives now is pasted text. One that starts a batch may have been typed. */
  get pastesTab(): boolean {
    return this.#indenting || (this.isPaste && this.#size > 0);
  }

  count({ name }: Key): void {
    this.#size++;
    if (name !== "tab" && name !== "space") this.#indenting = false;
  }

  startLine(): void {
    this.#indenting = true;
  }

  countText(text: string): void {
    this.#size += text.length;
    if (text.trim() !== "") this.#indenting = false;
  }

  endBatch(): void {
    this.#previous = this.#size;
    this.#size = 0;
    this.#indenting = false;
  }

  discardRest(): void {
    this.#discardUntil = performance.now() + QUIET_MS;
  }

  /** Whether a key that arrives now belongs to a paste that was refused. */
  discards(): boolean {
    if (this.#discardUntil === undefined) return false;
    if (performance.now() < this.#discardUntil) this.discardRest();
    else this.#discardUntil = undefined;
    return this.#discardUntil !== undefined;
  }
}
