import type { InteractiveRead } from "./interactive";
import type { EditLoop } from "./loop";
import type { Read } from "./request";

/** A read that starts once the code that it needs has loaded, unless it is stopped before that. */
export class DeferredRead implements Read {
  readonly line: Promise<string | null>;
  #started: InteractiveRead | undefined;
  #stopped: "ended" | "aborted" | undefined;

  constructor(loading: Promise<unknown>, start: () => InteractiveRead, signal?: AbortSignal) {
    this.line = loading.then(() => {
      if (this.#stopped === "aborted") throw signal?.reason;
      if (this.#stopped) return null;
      this.#started = start();
      return this.#started.line;
    });
  }

  get loop(): EditLoop | undefined {
    return this.#started?.loop;
  }

  stop(outcome: "ended" | "aborted"): void {
    this.#stopped = outcome;
    this.#started?.stop(outcome);
  }
}
