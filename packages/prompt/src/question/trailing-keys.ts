import type { Input, Key } from "@ttykit/terminal";

/** How long an answer of one key waits for each key that people add from habit. */
const KEY_WAIT = 300;

/** A stream that has ended cannot, and a second listener would get the keys twice. */
export const takesKeysBack = (input: Input) => input.readable && input.listenerCount("data") === 1;

/**
 * Watches what follows an answer of one key. The rest of its word, as in "yes", and an Enter belong
 * to that answer. Left in the input, they would answer the next question unseen.
 */
export class TrailingKeys {
  readonly #word: string;
  readonly #first: string;
  readonly #onOver: () => void;
  #held: Key[] = [];
  #timer: NodeJS.Timeout | undefined;

  constructor(first: Key, word: string, onOver: () => void) {
    this.#first = first.text;
    this.#word = word.toLowerCase();
    this.#onOver = onOver;
    this.#wait();
  }

  offer(key: Key): void {
    const isEnter = key.name === "enter" || key.name === "ctrl+j";
    if (isEnter && this.#isWhole()) this.#held = [];
    else this.#held.push(key);
    if (key.text !== "" && this.#word.startsWith(this.#spelt())) this.#wait();
    else this.#onOver();
  }

  /** Stops waiting, and gives what was typed for the next reader. */
  close(): string {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    return this.#isWhole() ? "" : this.#held.map(({ raw }) => raw).join("");
  }

  #spelt(): string {
    return (this.#first + this.#held.map(({ text, raw }) => text || raw).join("")).toLowerCase();
  }

  #isWhole(): boolean {
    return this.#held.length === 0 || this.#spelt() === this.#word;
  }

  #wait(): void {
    clearTimeout(this.#timer);
    // The extra turn of the event loop lets input that is ready be read first.
    const expire = () => setImmediate(() => this.#timer === timer && this.#onOver());
    const timer: NodeJS.Timeout = setTimeout(expire, KEY_WAIT);
    this.#timer = timer;
  }
}
