import { detach, type Grammar } from "../parse/grammar";
import type { ParsedCommand } from "../parse/parse-result";
import type { Job } from "../session/job";
import { success } from "../session/runner";
import type { Result } from "../types/result";
import type { CommandOutcome, CommandRequest, RunWords } from "./run-words";

/**
 * Runs a command, and those chained after it while they succeed. `grammar` is asked before each,
 * since one may enter a mode.
 */
export async function runChain(
  { words: all, source }: Omit<CommandRequest, "grammar">,
  grammar: () => Grammar,
  job: Job,
  runWords: RunWords,
): Promise<Result> {
  let result = success();
  let root: ParsedCommand | undefined;
  // In a line, a `;` among the words was quoted.
  const parts = grammar().chain && !source ? splitAtSemicolons(all) : [all];
  for (const part of parts) {
    for (let words: typeof all | undefined = part; words; ) {
      const now = grammar();
      // Global options hold for the commands that follow.
      const request = {
        words,
        source,
        grammar: root ? { ...now, mode: now.mode.with(0, root) } : now,
      };
      const outcome: CommandOutcome = await runWords(request, job);
      result = outcome.result;
      if (result.status !== 0 || result.exited || job.cancellation.aborted) return result;
      words = outcome.parse?.next;
      if (!words && part === parts.at(-1)) return result;
      root = outcome.parse?.path.slice(0, 1).map(detach)[0] ?? root;
      source &&= appending(source);
    }
  }
  return result;
}

function splitAtSemicolons<Word extends { value: string }>(words: readonly Word[]): Word[][] {
  const parts: Word[][] = [[]];
  for (const word of words) {
    if (word.value === ";") parts.push([]);
    else parts.at(-1)?.push(word);
  }
  return parts.filter((part, index) => part.length > 0 || index === 0);
}

/** The file after `>` gets the output of the whole chain. */
function appending({ line, step }: NonNullable<CommandRequest["source"]>) {
  return { line, step: { ...step, redirect: step.redirect && { ...step.redirect, append: true } } };
}
