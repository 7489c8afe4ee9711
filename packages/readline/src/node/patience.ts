import type { Input } from "@ttykit/terminal";

/** How long a program may work between two questions, in milliseconds. */
const BETWEEN_QUESTIONS = 1000;

/**
 * How long a `close` listener waits behind lines that nothing has asked for. Many programs exit on
 * `close`, so one that is being answered from a pipe or a file is given time to ask again. That
 * ends early if it has nothing else to do.
 */
export class Patience {
  isOver = false;
  readonly #input: Input;
  readonly #onOver: () => void;
  #wasAsking = false;
  #timer: NodeJS.Timeout | undefined;

  constructor(input: Input, onOver: () => void) {
    this.#input = input;
    this.#onOver = onOver;
  }

  noteClaim(byQuestion: boolean): void {
    this.#wasAsking = byQuestion;
    this.reset();
  }

  start(): void {
    if (this.isOver || this.#timer) return;
    if (this.#wasAsking && "fd" in this.#input) {
      this.#timer = setTimeout(this.#expire, BETWEEN_QUESTIONS).unref();
      process.on("beforeExit", this.#expire);
    } else this.#timer = setTimeout(this.#expire);
  }

  reset(): void {
    this.isOver = false;
    if (!this.#timer) return;
    clearTimeout(this.#timer);
    this.#timer = undefined;
    process.off("beforeExit", this.#expire);
  }

  readonly #expire = (): void => {
    this.reset();
    this.isOver = true;
    this.#onOver();
  };
}
