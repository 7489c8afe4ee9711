import { abortable } from "../abortable";

/** Questions on one input wait for each other, so that each gets the answer meant for it. */
export interface Turns {
  /** Runs `ask` once the questions before it are over. */
  take<Result>(signal: AbortSignal, ask: () => Promise<Result>): Promise<Result>;
  /** While a validator runs, nobody waits: it may ask a question of its own. */
  lend<Result>(signal: AbortSignal, validate: () => Promise<Result>): Promise<Result>;
}

const byInput = new WeakMap<object, Turns>();

export function turnsOf(input: object): Turns {
  const turns = byInput.get(input) ?? createTurns();
  byInput.set(input, turns);
  return turns;
}

function createTurns(): Turns {
  let allOver: Promise<void> = Promise.resolve();
  let loans = 0;
  return {
    take(signal, ask) {
      if (loans > 0) return ask();
      const asked = abortable(allOver, signal).then(ask);
      allOver = Promise.allSettled([allOver, asked]).then(() => {});
      return asked;
    },
    lend(signal, validate) {
      loans++;
      return abortable(validate(), signal).finally(() => loans--);
    },
  };
}
