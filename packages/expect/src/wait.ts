import { afterEitherDelay, afterTurn, callSite, type Timer } from "@ttykit/common";

// A longer delay overflows Node's timers, which then fire at once.
const LONGEST_TIMER = 2 ** 31 - 1;

/** A timer that can be restarted, and that takes any delay up to `Infinity`. */
export class Countdown {
  readonly #delay: number;
  readonly #expire: () => void;
  #timer: Timer | undefined;

  constructor(delay: number, expire: () => void) {
    this.#delay = delay;
    this.#expire = expire;
  }

  start(delay = this.#delay): void {
    this.stop();
    if (delay === Number.POSITIVE_INFINITY) return;
    const step = Math.min(delay, LONGEST_TIMER);
    this.#timer = afterEitherDelay(step, () => {
      // Output that arrived while the event loop was busy is read before the time counts as up.
      if (step === delay) this.#timer = afterTurn(this.#expire);
      else this.start(delay - step);
    });
  }

  stop(): void {
    this.#timer?.cancel();
    this.#timer = undefined;
  }
}

/** A promise that an abort rejects, and that releases its timers and listeners when it settles. */
export class Wait<T> {
  readonly promise: Promise<T>;
  settled = false;
  #resolve: (value: T) => void = () => {};
  #reject: (reason: unknown) => void = () => {};
  #locate: ((error: unknown) => unknown) | undefined;
  readonly #cleanups: (() => void)[] = [];

  constructor(...signals: (AbortSignal | undefined)[]) {
    this.promise = new Promise((resolve, reject) => {
      this.#resolve = resolve;
      this.#reject = reject;
    });
    for (const signal of signals) if (signal) this.#obey(signal);
  }

  resolve(value: T): void {
    this.#resolve(value);
    this.#release();
  }

  reject(reason: unknown): void {
    this.#reject(this.#locate ? this.#locate(reason) : reason);
    this.#release();
  }

  /** Runs `cleanup` when the wait settles, or now if it has. */
  defer(cleanup: () => void): void {
    if (this.settled) cleanup();
    else this.#cleanups.push(cleanup);
  }

  /**
   * Starts a countdown that ends with the wait. Call it within the user's call: a later failure gets
   * its stack from here, which spares that cost to a wait that settles at once.
   */
  after(delay: number, expire: () => void): Countdown {
    const countdown = new Countdown(delay, expire);
    if (this.settled) return countdown;
    this.#locate ??= callSite();
    countdown.start();
    this.defer(() => countdown.stop());
    return countdown;
  }

  #obey(signal: AbortSignal): void {
    const abort = () => this.reject(signal.reason);
    if (signal.aborted) abort();
    signal.addEventListener("abort", abort);
    this.defer(() => signal.removeEventListener("abort", abort));
  }

  #release(): void {
    this.settled = true;
    for (const cleanup of this.#cleanups.splice(0)) cleanup();
  }
}
