import { sharedState } from "@ttykit/common";
import { abortable } from "../abortable";

/**
 * The questions that wait for one input. A program may ask several at once, and they are put one
 * after another so that each gets the answer meant for it. Installed copies share the queue.
 */
export interface QuestionQueue {
  /** Runs `ask` once the questions before it are over. */
  enqueue<Result>(signal: AbortSignal, ask: () => Promise<Result>): Promise<Result>;
  /** While a validator runs, nobody waits: it may ask a question of its own. */
  bypassDuring<Result>(signal: AbortSignal, validate: () => Promise<Result>): Promise<Result>;
}

export function queueOf(input: object): QuestionQueue {
  const byInput = sharedState("prompt-queues.1", () => new WeakMap<object, QuestionQueue>());
  const queue = byInput.get(input) ?? createQueue();
  byInput.set(input, queue);
  return queue;
}

function createQueue(): QuestionQueue {
  let allOver: Promise<void> = Promise.resolve();
  let bypasses = 0;
  return {
    enqueue(signal, ask) {
      if (bypasses > 0) return ask();
      const asked = abortable(allOver, signal).then(ask);
      allOver = Promise.allSettled([allOver, asked]).then(() => {});
      return asked;
    },
    bypassDuring(signal, validate) {
      bypasses++;
      return abortable(validate(), signal).finally(() => bypasses--);
    },
  };
}
