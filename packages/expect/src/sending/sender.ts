import { afterEitherDelay, checkDuration, realNow } from "@ttykit/common";
import type { WaitOptions } from "../options";
import { closedError } from "../program";
import { Wait } from "../wait";
import { timeoutError, type WaitContext } from "../wait-errors";
import { LineGuard } from "./line-guard";

/** The steps of one send. It yields to wait for room, or for some milliseconds. */
export type Steps = Generator<"room" | number, void, void>;

interface Job {
  readonly steps: Steps;
  readonly wait: Wait<void>;
}

/**
 * Runs sends one at a time, in the order that they were asked for. A send is a generator of
 * `Steps`, so that one which meets no delay is written within the call, and one that is aborted
 * can be dropped between any two steps.
 */
export class Sender {
  readonly line = new LineGuard();
  readonly #context: WaitContext;
  readonly #jobs = new Set<Job>();
  #cancelPause: (() => void) | undefined;
  #running = false;
  #stopListening: (() => void) | undefined;
  /** When the program last took a byte, or when a deliberate pause ends. */
  #progress = 0;

  constructor(context: WaitContext) {
    this.#context = context;
  }

  /** Whether a send has yet to be written in full. */
  get busy(): boolean {
    return this.#jobs.size > 0;
  }

  /** The timeout bounds the time with no progress, so a long or slow send is not cut short. */
  run(steps: Steps, options: WaitOptions): Promise<void> {
    const { program } = this.#context;
    const timeout = checkDuration("timeout", options.timeout ?? program.timeout);
    const wait = new Wait<void>(options.signal);
    const job = { steps, wait };
    this.#jobs.add(job);
    wait.defer(() => this.#remove(job));
    this.#pump();
    if (wait.settled) return wait.promise;

    this.#stopListening ??= program.listen(() => this.#rejectIfClosed());
    const clock = wait.after(timeout, () => {
      const left = this.#progress + timeout - realNow();
      if (left > 0) clock.start(left);
      else wait.reject(timeoutError(this.#context, `${program.name} to read its input`, timeout));
    });
    return wait.promise;
  }

  /** Writes all of the bytes, as room appears. */
  *write(bytes: Uint8Array): Steps {
    const { program } = this.#context;
    for (let rest = bytes; rest.length > 0; ) {
      let count: number;
      try {
        count = program.channel.write(rest);
      } catch (error) {
        throw closedError(program, "send", error);
      }
      if (count === 0) {
        yield "room";
        continue;
      }
      this.line.sent(rest.subarray(0, count), program.channel.fd);
      this.#progress = realNow();
      rest = rest.subarray(count);
    }
  }

  #pump(): void {
    if (this.#running || this.#cancelPause) return;
    this.#running = true;
    this.#rejectIfClosed();
    for (const job of this.#jobs) {
      this.#step(job);
      if (this.#cancelPause) break;
    }
    this.#running = false;
  }

  #step({ steps, wait }: Job): void {
    try {
      const step = steps.next();
      if (step.done) wait.resolve();
      else if (!wait.settled) this.#pause(step.value);
    } catch (error) {
      wait.reject(error);
    }
  }

  #pause(until: "room" | number): void {
    const resume = () => {
      this.#cancelPause = undefined;
      this.#pump();
    };
    if (until === "room") {
      this.#cancelPause = this.#context.program.channel.whenWritable(resume);
      return;
    }
    const timer = afterEitherDelay(until, resume);
    this.#progress = realNow() + until;
    this.#cancelPause = () => timer.cancel();
  }

  #remove(job: Job): void {
    const [current] = this.#jobs;
    this.#jobs.delete(job);
    if (this.#jobs.size === 0) {
      this.#stopListening?.();
      this.#stopListening = undefined;
    }
    if (job !== current || !this.#cancelPause) return;
    this.#cancelPause();
    this.#cancelPause = undefined;
    // Later, so that the other sends under an aborted signal are rejected before they can start.
    queueMicrotask(() => this.#pump());
  }

  #rejectIfClosed(): void {
    const { program } = this.#context;
    // A socket whose peer has only finished writing can still be written to.
    const halfOpen = program.channel.endInput && !program.channel.kill;
    if (!program.abort && (halfOpen || (!program.status && !program.ended))) return;
    for (const { wait } of this.#jobs) {
      wait.reject(program.abort ? program.abort.reason : closedError(program, "send"));
    }
  }
}
