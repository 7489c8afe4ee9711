import { builtin } from "./lazy";

// A test runner's fake timers replace the global timers, `node:timers`, `performance` and `Date`.
// A program under test goes on in real time, so whatever waits for one takes its time from here.

/** A callback that is still to come. */
export interface Timer {
  cancel(): void;
}

interface Scheduler {
  wait(delay: number, options: { signal: AbortSignal; ref: boolean }): Promise<void>;
  yield(): Promise<void>;
}

/** Milliseconds on a clock that never goes back. */
export function realNow(): number {
  return process.uptime() * 1000;
}

/** As `setTimeout`. With `ref` off, the timer does not keep the process alive. */
export function afterDelay(delay: number, callback: () => void, ref = true): Timer {
  if (isFake(setTimeout, "setTimeout")) return schedule("wait", callback, delay, ref);
  const clear = clearTimeout;
  const timer = setTimeout(callback, delay);
  if (!ref) timer.unref?.();
  return { cancel: () => clear(timer) };
}

/** As `afterDelay`, for a time limit that a test may also run out by advancing its fake clock. */
export function afterEitherDelay(delay: number, callback: () => void): Timer {
  if (!isFake(setTimeout, "setTimeout")) return afterDelay(delay, callback);
  const cancel = () => {
    real.cancel();
    clear(fake);
  };
  const expire = () => {
    cancel();
    callback();
  };
  const clear = clearTimeout;
  const real = afterDelay(delay, expire);
  const fake = setTimeout(expire, delay);
  return { cancel };
}

/** The result gives the milliseconds since this call: real ones, or fake ones if those are more. */
export function stopwatch(): () => number {
  const clock = performance;
  const [real, fake] = [realNow(), clock.now()];
  return () => Math.max(realNow() - real, clock.now() - fake);
}

/** As `setImmediate`: after the input and output of this turn of the event loop. */
export function afterTurn(callback: () => void): Timer {
  if (isFake(setImmediate, "setImmediate")) return schedule("yield", callback);
  const clear = clearImmediate;
  const immediate = setImmediate(callback);
  return { cancel: () => clear(immediate) };
}

/** The fakes of vitest, jest and sinon carry their clock, and node:test's have other names. */
function isFake(timer: { name: string }, name: string): boolean {
  return timer.name !== name || "clock" in timer;
}

/** No runner fakes the prototype of Node's scheduler, so it serves even if they loaded first. */
function schedule(method: keyof Scheduler, callback: () => void, delay = 0, ref = true): Timer {
  const scheduler: Scheduler = builtin("node:timers/promises").scheduler;
  const start: Scheduler["wait"] = Object.getPrototypeOf(scheduler)[method] ?? scheduler[method];
  const controller = new AbortController();
  const { signal } = controller;
  start.call(scheduler, delay, { signal, ref }).then(
    () => signal.aborted || callback(),
    () => {},
  );
  return { cancel: () => controller.abort() };
}
