import { lazy } from "../lazy";

// A message comes in the next task, whereas a browser makes nested timeouts wait 4 ms.
const queue = lazy(() => {
  const waiting = new Set<{ callback(): void }>();
  const { port1, port2 } = new MessageChannel();
  port1.addEventListener("message", () => {
    const [first] = waiting;
    if (first && waiting.delete(first)) first.callback();
  });
  port1.start();
  return { waiting, port: port2 };
});

export function setImmediate(callback: () => void): { callback(): void } {
  const immediate = { callback };
  queue().waiting.add(immediate);
  queue().port.postMessage(null);
  return immediate;
}

export function clearImmediate(immediate: { callback(): void } | undefined): void {
  if (immediate) queue().waiting.delete(immediate);
}

function sleep<Value>(delay: number, value?: Value, options: { signal?: AbortSignal } = {}) {
  const { signal } = options;
  return new Promise<Value | undefined>((resolve, reject) => {
    signal?.throwIfAborted();
    const abort = () => {
      clearTimeout(timer);
      reject(signal?.reason);
    };
    const timer = setTimeout(() => {
      signal?.removeEventListener("abort", abort);
      resolve(value);
    }, delay);
    signal?.addEventListener("abort", abort, { once: true });
  });
}

/** The part of `node:timers/promises` that the packages call. */
export const promises = {
  setTimeout: sleep,
  scheduler: {
    wait: (delay: number, options?: { signal?: AbortSignal }) => sleep(delay, undefined, options),
    yield: () => new Promise<void>((resolve) => setImmediate(resolve)),
  },
};
