/** Stops waiting for work when the signal aborts, whether or not the work heeds it. */
export function abortable<Result>(
  work: Result | PromiseLike<Result>,
  signal: AbortSignal,
): Promise<Result> {
  return new Promise((resolve, reject) => {
    const abort = () => reject(signal.reason);
    if (signal.aborted) abort();
    else signal.addEventListener("abort", abort, { once: true });
    Promise.resolve(work)
      .then(resolve, reject)
      .finally(() => signal.removeEventListener("abort", abort));
  });
}

/** A controller that also aborts when `parent` does, until it is released. */
export function followSignal(parent: AbortSignal | undefined) {
  const controller = new AbortController();
  const abort = () => controller.abort(parent?.reason);
  if (parent?.aborted) abort();
  else parent?.addEventListener("abort", abort, { once: true });
  return { controller, release: () => parent?.removeEventListener("abort", abort) };
}
