import { afterDelay, stopwatch } from "@ttykit/common";

const POLL = 5;

/** Resolves when the count of unsent bytes is zero, or has not fallen for `timeout` milliseconds. */
export async function whenSent(unsent: () => number, timeout: number): Promise<void> {
  let stalled = stopwatch();
  for (let left = unsent(); left > 0 && stalled() < timeout; ) {
    await new Promise<void>((resolve) => afterDelay(POLL, resolve));
    const before = left;
    left = unsent();
    if (left < before) stalled = stopwatch();
  }
}

/** The sends of these bytes have resolved already, so there is nobody left to reject. */
export function warnOfUnsent(name: string, count: number): void {
  const message = `A session was closed with ${count} bytes that ${name} had not taken`;
  process.emitWarning(message, { code: "TTYKIT_UNSENT" });
}
