import {
  afterDelay,
  afterTurn,
  callSite,
  checkDuration,
  checkOptions,
  type OptionRules,
  realNow,
} from "@ttykit/common";
import type { Emulator, Screen } from "@ttykit/screen";
import { TestingError } from "../errors";

/** Text or a regex to find on a screen, or a test of the whole screen. */
export type Condition = string | RegExp | ((screen: Screen) => boolean);

export interface WaitOptions {
  /** Milliseconds until the wait rejects with `TIMEOUT`. The default is 10,000. */
  timeout?: number;
}

export interface StableOptions extends WaitOptions {
  /** How long nothing may change, in milliseconds. The default is 100. */
  duration?: number;
}

const WAIT_OPTIONS: OptionRules<WaitOptions> = { timeout: true };
const STABLE_OPTIONS: OptionRules<StableOptions> = { ...WAIT_OPTIONS, duration: true };

const TIMEOUT = 10_000;
const STABLE_FOR = 100;
/** A spinner never stops drawing, so settling gives up after this many rounds of new output. */
const SETTLE_ROUNDS = 20;
const LONGEST_TIMER = 2 ** 31 - 1;

/** Waits on a screen that a program in this process draws. Its time is real under fake timers too. */
export class Watcher {
  readonly #emulator: Emulator;
  readonly #listeners = new Set<() => void>();
  #changes = 0;

  constructor(emulator: Emulator) {
    this.#emulator = emulator;
  }

  changed(): void {
    this.#changes++;
    for (const listener of this.#listeners) listener();
  }

  /** Gives the program turns of the event loop, until one passes with no output. */
  async settle(): Promise<void> {
    for (let round = 0; round < SETTLE_ROUNDS; round++) {
      await new Promise<void>((resolve) => afterTurn(resolve));
      const changes = this.#changes;
      await new Promise<void>((resolve) => afterDelay(0, () => afterTurn(resolve)));
      if (this.#changes === changes) return;
    }
  }

  async waitFor(wanted: Condition, options: WaitOptions): Promise<Screen> {
    checkOptions("waitFor", options, WAIT_OPTIONS);
    const what = typeof wanted === "string" ? JSON.stringify(wanted) : String(wanted);
    const timeLeft = this.#startClock(`show ${what}`, options);
    // The last row has no newline after it, wherever the cursor has gone.
    const end = typeof wanted === "string" && wanted.endsWith("\n") ? wanted.trimEnd() : undefined;
    const isLast = (screen: Screen) => `${screen.text}\n`.includes(`${end}\n`);
    for (;;) {
      await this.settle();
      const screen = this.#emulator.screenIf(wanted) ?? (end && this.#emulator.screenIf(isLast));
      if (screen) return screen;
      await this.#nextChange(timeLeft());
    }
  }

  async waitForStable(options: StableOptions): Promise<Screen> {
    checkOptions("waitForStableScreen", options, STABLE_OPTIONS);
    const duration = checkDuration("duration", options.duration ?? STABLE_FOR);
    const timeLeft = this.#startClock(`stay the same for ${duration} ms`, options);
    let last = { appearance: "", since: 0 };
    for (;;) {
      await this.settle();
      const appearance = this.#emulator.appearance();
      if (appearance !== last.appearance) last = { appearance, since: realNow() };
      const missing = last.since + duration - realNow();
      if (missing <= 0) return this.#emulator.screen();
      await this.#nextChange(Math.min(missing, timeLeft()));
    }
  }

  /** The result gives the milliseconds that are left, and throws when there are none. */
  #startClock(goal: string, { timeout = TIMEOUT }: WaitOptions): () => number {
    const locate = callSite();
    const deadline = realNow() + timeout;
    return () => {
      const left = deadline - realNow();
      if (left > 0) return left;
      const message = `The screen did not ${goal} within ${timeout} ms. It shows:`;
      throw locate(new TestingError("TIMEOUT", `${message}\n${this.#emulator.screen().text}`));
    };
  }

  /** Resolves at the next change, or after `timeout` milliseconds. */
  #nextChange(timeout: number): Promise<void> {
    return new Promise((resolve) => {
      const done = () => {
        timer.cancel();
        this.#listeners.delete(done);
        resolve();
      };
      const timer = afterDelay(Math.min(timeout, LONGEST_TIMER), done);
      this.#listeners.add(done);
    });
  }
}
