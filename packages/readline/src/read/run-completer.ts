import type { Completer, Completions } from "../completer-types";
import { applyOffer, type CompletionAttempt } from "../completion/apply";
import { readOffer } from "../completion/offer";
import { bell } from "../state";
import type { EditLoop } from "./loop";
import { isPromise, messageOf } from "./request";

// Keys typed after Tab wait this long for the answer, so that type-ahead acts on the completed
// word. After that they go ahead, and the answer is dropped.
const PATIENCE_MS = 250;

/** Asks a completer, and applies its answer unless another key comes first. */
export function startCompletion(
  loop: EditLoop,
  complete: Completer,
  attempt: CompletionAttempt,
): void {
  const { signal, release } = loop.untilNextKey();
  const { text, cursor } = loop.state;
  const { ignoreCase } = loop.context.settings;

  const fail = (error: unknown) => {
    if (signal.aborted) return;
    release();
    loop.change(bell({ ...loop.state, notice: `Completion failed: ${messageOf(error)}` }));
  };
  const apply = (completions: Completions | undefined) => {
    if (signal.aborted) return;
    release();
    const offer = readOffer(completions ?? { start: 0, end: 0, candidates: [] }, text.length);
    loop.change(applyOffer(loop.state, offer, attempt, loop.context));
  };

  try {
    const answer = complete({ line: text.toString(), cursor, signal, ignoreCase });
    if (isPromise(answer)) loop.wait(patiently(Promise.resolve(answer).then(apply).catch(fail)));
    else apply(answer);
  } catch (error) {
    fail(error);
  }
}

export function patiently(work: Promise<void>): Promise<void> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(resolve, PATIENCE_MS).unref();
    work.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}
