import { PromptError } from "../errors";
import { createPrompter, type Prompter } from "../prompter";
import type { PromptSettings } from "../settings";
import { LOOP, type ScopedSettings } from "./scope";

export interface RepeatOptions<Result> extends PromptSettings {
  /** The answer that ends the loop, or a test for it. That answer is not yielded. */
  until?: RegExp | ((result: Result) => boolean) | Result;
}

/** Asks again and again, until input ends or the stop answer comes. */
export async function* repeat<Result>(
  questions: (ask: Prompter) => Promise<Result>,
  options: RepeatOptions<NoInfer<Result>> = {},
): AsyncGenerator<Result, void, undefined> {
  const { until, ...settings } = options;
  for (;;) {
    const round = { asked: false };
    const scoped: ScopedSettings = { ...settings, [LOOP]: round };
    let result: Result;
    try {
      result = await questions(createPrompter(scoped));
    } catch (error) {
      // Input that ends in the middle of a round has lost that round's answers, which is an error.
      if (error instanceof PromptError && error.code === "END_OF_INPUT" && !round.asked) return;
      throw error;
    }
    if (stops(until, result)) return;
    yield result;
    if (!round.asked) return;
  }
}

function stops<Result>(until: RepeatOptions<Result>["until"], result: Result): boolean {
  if (until instanceof RegExp) return String(result).search(until) >= 0;
  if (until instanceof Function) return until(result);
  return until !== undefined && until === result;
}
