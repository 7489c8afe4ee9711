import { sharedState } from "@ttykit/common";

/** The outputs on which the program has been seen at work since their last question. */
const busyOutputs = () => sharedState("prompt-waiting.1", () => new WeakSet<object>());

/** Notes that the user has been kept waiting, and so may have pressed Enter at nothing. */
export function noteWait(output: object): void {
  busyOutputs().add(output);
}

/** Notes a wait if the work outlasts `time` milliseconds. */
export function noteSlow<Result>(output: object, time: number, work: Promise<Result>) {
  const timer = setTimeout(noteWait, time, output);
  // A browser's timer is a number.
  timer.unref?.();
  return work.finally(() => clearTimeout(timer));
}

export function hasWait(output: object): boolean {
  return busyOutputs().has(output);
}

/** Whether a wait has been noted since the last call. */
export function takeWait(output: object): boolean {
  return busyOutputs().delete(output);
}
