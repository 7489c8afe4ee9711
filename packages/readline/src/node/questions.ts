import { abortedBy } from "./errors";

export interface Question {
  query: string;
  answer(line: string): void;
  /** Only a promise has a way to fail. */
  reject?(error: unknown): void;
}

/** The questions that wait for an answer, oldest first. Only the oldest is on screen. */
export class Questions {
  readonly #waiting: { question: Question; forget(): void }[] = [];
  readonly #onWithdrawn: () => void;

  /** `onWithdrawn` is called after an abort has removed the oldest question. */
  constructor(onWithdrawn: () => void) {
    this.#onWithdrawn = onWithdrawn;
  }

  get length(): number {
    return this.#waiting.length;
  }

  get oldest(): Question | undefined {
    return this.#waiting[0]?.question;
  }

  add(question: Question, signal: AbortSignal | undefined): void {
    const entry = { question, forget: () => signal?.removeEventListener("abort", onAbort) };
    const onAbort = () => {
      const index = this.#waiting.indexOf(entry);
      if (index < 0 || !signal) return;
      this.#waiting.splice(index, 1);
      if (index === 0) this.#onWithdrawn();
      question.reject?.(abortedBy(signal));
    };
    signal?.addEventListener("abort", onAbort, { once: true });
    this.#waiting.push(entry);
  }

  /** Removes the oldest question, to be answered. */
  take(): Question | undefined {
    const entry = this.#waiting.shift();
    entry?.forget();
    return entry?.question;
  }

  rejectAll(error: unknown): void {
    while (this.length > 0) this.take()?.reject?.(error);
  }
}
