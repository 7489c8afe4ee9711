type Result = IteratorResult<string, undefined>;

export interface LineSupply {
  /** A line that is ready, if nothing else has a claim on it. */
  take(): string | undefined;
  /** A loop has begun to wait, or has ended. */
  update(): void;
}

const DONE: Result = { value: undefined, done: true };

/** Hands lines to `for await`. Nested loops share one, so each line goes to whichever asks next. */
export class LineIterator implements AsyncIterableIterator<string> {
  readonly #supply: LineSupply;
  /** Lines that went to a listener while the loop's body ran, from `#seen` on. */
  #unseen: string[] = [];
  #seen = 0;
  readonly #waiting: { resolve(result: Result): void; reject(error: unknown): void }[] = [];
  #ending: { error?: unknown } | undefined;
  #loops = 0;

  constructor(supply: LineSupply) {
    this.#supply = supply;
  }

  get isOpen(): boolean {
    return this.#loops > 0;
  }

  /** Whether a loop has taken every line, and wants another. */
  get isWaiting(): boolean {
    return this.#waiting.length > 0;
  }

  open(): this {
    this.#loops++;
    return this;
  }

  push(line: string): void {
    const waiting = this.#waiting.shift();
    if (waiting) waiting.resolve({ value: line, done: false });
    else if (this.isOpen) this.#unseen.push(line);
  }

  end(error?: unknown): void {
    this.#ending ??= { error };
    for (const { resolve, reject } of this.#waiting.splice(0)) this.#finish().then(resolve, reject);
  }

  next(): Promise<Result> {
    const value = this.#takeUnseen() ?? this.#supply.take();
    if (value !== undefined) return Promise.resolve({ value, done: false });
    if (this.#ending) return this.#finish();
    return new Promise((resolve, reject) => {
      this.#waiting.push({ resolve, reject });
      this.#supply.update();
    });
  }

  return(): Promise<Result> {
    this.#loops = Math.max(this.#loops - 1, 0);
    if (!this.isOpen) {
      this.#unseen = [];
      this.#seen = 0;
      for (const { resolve } of this.#waiting.splice(0)) resolve(DONE);
      this.#supply.update();
    }
    return Promise.resolve(DONE);
  }

  [Symbol.asyncIterator](): this {
    return this;
  }

  async [Symbol.asyncDispose](): Promise<void> {
    await this.return();
  }

  #takeUnseen(): string | undefined {
    if (this.#seen === this.#unseen.length) return undefined;
    const line = this.#unseen[this.#seen++];
    if (this.#seen < this.#unseen.length) return line;
    this.#unseen = [];
    this.#seen = 0;
    return line;
  }

  #finish(): Promise<Result> {
    const error = this.#ending?.error;
    this.#ending = {};
    return error === undefined ? Promise.resolve(DONE) : Promise.reject(error);
  }
}
