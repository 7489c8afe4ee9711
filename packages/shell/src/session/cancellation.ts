type Listener = (reason: unknown) => void;

/** Resolves once the event loop has polled, so that signals that came meanwhile have been handled. */
export function pendingSignals(): Promise<void> {
  return new Promise((resolve) => setImmediate(() => setImmediate(resolve)));
}

/** An `AbortController` that costs next to nothing, for the many commands that need no signal. */
export class Cancellation {
  aborted = false;
  reason: unknown;
  #listeners: Set<Listener> | undefined;

  abort(reason: unknown): void {
    if (this.aborted) return;
    this.aborted = true;
    this.reason = reason;
    for (const listener of this.#listeners ?? []) listener(reason);
  }

  /** Calls the listener at once if it is too late. Returns a function that withdraws it. */
  subscribe(listener: Listener): () => void {
    if (this.aborted) listener(this.reason);
    this.#listeners ??= new Set();
    this.#listeners.add(listener);
    return () => this.#listeners?.delete(listener);
  }

  /** A real signal that follows this until it is released. */
  link(): { signal: AbortSignal; release(): void } {
    const controller = new AbortController();
    const release = this.subscribe((reason) => controller.abort(reason));
    return { signal: controller.signal, release };
  }

  /** Runs work that is cancelled with this, and that can also be cancelled by itself. */
  async branch<T>(work: (cancellation: Cancellation) => Promise<T>): Promise<T> {
    const child = new Cancellation();
    const release = this.subscribe((reason) => child.abort(reason));
    try {
      return await work(child);
    } finally {
      release();
    }
  }
}
