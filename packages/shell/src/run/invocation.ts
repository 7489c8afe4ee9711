import { lineOf, type Word } from "../parse/parse-result";
import type { Job } from "../session/job";

/**
 * One run of one command. Its handler and its parents' wrappers each have a context of their own,
 * and share this for the status and the signal.
 */
export class Invocation {
  readonly job: Job;
  readonly path: readonly string[];
  status = 0;
  readonly #line: string | readonly Word[];
  #link: { signal: AbortSignal; release(): void } | undefined;

  constructor(job: Job, path: readonly string[], line: string | readonly Word[] = "") {
    this.job = job;
    this.path = path;
    this.#line = line;
  }

  get line(): string {
    return typeof this.#line === "string" ? this.#line : lineOf(this.#line);
  }

  get signal(): AbortSignal {
    this.job.session.catchInterrupts?.();
    this.#link ??= this.job.cancellation.link();
    return this.#link.signal;
  }

  /** Whether the handler can know that it was aborted. */
  get listens(): boolean {
    return this.#link !== undefined;
  }

  finish(): void {
    this.#link?.release();
  }
}
