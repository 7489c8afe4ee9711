import assert from "node:assert/strict";
import { mock } from "node:test";
import { setImmediate } from "node:timers/promises";

/** Lets streams, promises and immediates run. No time passes on a fake clock. */
export async function settle() {
  for (let turn = 0; turn < 10; turn++) await setImmediate();
}

/** Stops `setTimeout`, `Date` and `performance.now` until the trial ends. */
export function fakeClock() {
  const start = Date.now();
  const uptime = Math.ceil(performance.now());
  mock.timers.enable({ apis: ["setTimeout", "Date"], now: start });
  mock.method(performance, "now", () => uptime + Date.now() - start);

  async function advance(milliseconds) {
    await settle();
    mock.timers.tick(milliseconds);
    await settle();
  }

  return {
    advance,
    /** Asserts that `happened` turns true exactly this long from now. */
    async expectAfter(milliseconds, happened) {
      await advance(milliseconds - 1);
      assert.ok(!happened(), `It happened before ${milliseconds} ms`);
      await advance(1);
      assert.ok(happened(), `It had not happened after ${milliseconds} ms`);
    },
    /** Asserts that the promise settles exactly this long from now, and gives its outcome. */
    async settlesAfter(milliseconds, promise) {
      await this.expectAfter(milliseconds, watch(promise));
      return promise;
    },
  };
}

/** Returns a function that tells whether the promise has settled. */
export function watch(promise) {
  let settled = false;
  const done = () => {
    settled = true;
  };
  promise.then(done, done);
  return () => settled;
}

/** Waits for something outside this process. It works while the clock is fake, too. */
export async function until(condition) {
  await new Promise((resolve) => {
    const poll = setInterval(() => {
      if (!condition()) return;
      clearInterval(poll);
      resolve();
    }, 2);
  });
}
