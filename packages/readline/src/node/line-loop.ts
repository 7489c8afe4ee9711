/** Hands lines to one `for await`, and keeps those that arrive while its body runs. */
export class LineLoop {
  readonly #unseen: string[] = [];
  #wake: (() => void) | undefined;
  #ended = false;

  /** Whether the loop has taken every line, and wants another. */
  get waiting(): boolean {
    return this.#wake !== undefined;
  }

  push(line: string): void {
    this.#unseen.push(line);
    this.#wakeUp();
  }

  end(): void {
    this.#ended = true;
    this.#wakeUp();
  }

  /** `onWait` is called each time that the loop starts to wait. */
  async *lines(onWait: () => void): AsyncGenerator<string> {
    while (this.#unseen.length > 0 || !this.#ended) {
      if (this.#unseen.length === 0) {
        await new Promise<void>((resolve) => {
          this.#wake = resolve;
          onWait();
        });
      }
      yield* this.#unseen.splice(0);
    }
  }

  #wakeUp(): void {
    this.#wake?.();
    this.#wake = undefined;
  }
}
