import { PromptError } from "../errors";
import { LOOP, type ScopedSettings } from "../scope";
import type { PromptSettings } from "../settings";

/** The options of `repeat`. */
export interface RepeatOptions<Result> extends PromptSettings {
  /**
   * The answer that ends the loop, or a test for it. That answer is not yielded. Default: only the
   * end of input ends it.
   */
  until?: RegExp | ((result: Result) => boolean) | Result;
}

/** Yields the result of each round. Each round gets settings that tie it to the loop. */
export async function* runRounds<Result>(
  questions: (settings: ScopedSettings) => Promise<Result>,
  options: RepeatOptions<NoInfer<Result>>,
): AsyncGenerator<Result, void, undefined> {
  const { until, ...settings } = options;
  for (;;) {
    const round = { asked: false };
    const scoped: ScopedSettings = { ...settings, [LOOP]: round };
    let result: Result;
    try {
      result = await questions(scoped);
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
