interface Question {
  readonly query: string;
  resolve(answer: string): void;
  reject(error: unknown): void;
}

/** Node's own is not exported. */
export function abortError(message: string, cause?: unknown): Error {
  return Object.assign(new Error(message, { cause }), { name: "AbortError", code: "ABORT_ERR" });
}

export function abortedBy(signal: AbortSignal): Error {
  return abortError("The operation was aborted", signal.reason);
}

/** The questions that wait for an answer, oldest first. Only the oldest is on screen. */
export class Questions {
  readonly #waiting: Question[] = [];
  readonly #onWithdrawn: () => void;

  /** `onWithdrawn` is called after an abort has removed the oldest question. */
  constructor(onWithdrawn: () => void) {
    this.#onWithdrawn = onWithdrawn;
  }

  get length(): number {
    return this.#waiting.length;
  }

  get query(): string | undefined {
    return this.#waiting[0]?.query;
  }

  add(query: string, signal: AbortSignal | undefined): Promise<string> {
    return new Promise((resolve, reject) => {
      const onAbort = () => {
        const index = this.#waiting.indexOf(question);
        if (index < 0 || !signal) return;
        this.#waiting.splice(index, 1);
        if (index === 0) this.#onWithdrawn();
        reject(abortedBy(signal));
      };
      const answer = (line: string) => {
        signal?.removeEventListener("abort", onAbort);
        resolve(line);
      };
      const question = { query, resolve: answer, reject };
      signal?.addEventListener("abort", onAbort, { once: true });
      this.#waiting.push(question);
    });
  }

  /** Answers the oldest question. Returns false if there is none. */
  answer(line: string): boolean {
    const question = this.#waiting.shift();
    question?.resolve(line);
    return question !== undefined;
  }

  rejectAll(error: unknown): void {
    for (const question of this.#waiting.splice(0)) question.reject(error);
  }
}
