import type { Job } from "../session/job";

/**
 * One run of one command. Its handler and its parents' wrappers each have a context of their own,
 * and share this for the status and the signal.
 */
export class Invocation {
  readonly job: Job;
  readonly path: readonly string[];
  readonly line: string;
  status = 0;
  #link: { signal: AbortSignal; release(): void } | undefined;

  constructor(job: Job, path: readonly string[], line = "") {
    this.job = job;
    this.path = path;
    this.line = line;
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
