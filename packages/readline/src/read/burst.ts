// No hand types this many keys between two drawings.
const PASTE_LENGTH = 256;
// The pause that ends a paste which the terminal did not bracket.
const QUIET_MS = 500;

/** Recognises a paste that the terminal did not bracket, by how fast its keys arrive. */
export class Burst {
  #size = 0;
  #previous = 0;
  #discardUntil: number | undefined;

  get isPaste(): boolean {
    return Math.max(this.#size, this.#previous) > PASTE_LENGTH;
  }

  count(keys: number): void {
    this.#size += keys;
  }

  endBatch(): void {
    this.#previous = this.#size;
    this.#size = 0;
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
