import { loadDeferred } from "../load-deferred";
import { detach, type Grammar } from "../parse/grammar";
import type { Word } from "../parse/parse-result";
import type { CommandOutcome, RunWords } from "../runner/run-words";
import { createJob } from "../session/job";
import type { Session } from "../session/session";
import type { Writer } from "../types/context";

/** Runs the command, and those chained after it while they succeed. */
export async function runArguments(
  all: Word[],
  grammar: Grammar,
  session: Session,
  runWords: RunWords,
): Promise<number> {
  const job = createJob(session, "argv");
  let status = 0;
  for (const part of grammar.chain ? splitAtSemicolons(all) : [all]) {
    for (let words: Word[] | undefined = part; words && status === 0; ) {
      const { result, parse }: CommandOutcome = await runWords({ words, grammar }, job);
      if (result.exited || job.cancellation.aborted) return result.status;
      status = result.status;
      words = parse?.next;
      // Global options hold for the commands that follow.
      grammar.mode = parse?.path.slice(0, 1).map(detach) ?? grammar.mode;
    }
  }
  return status;
}

function splitAtSemicolons(words: readonly Word[]): Word[][] {
  const parts: Word[][] = [[]];
  for (const word of words) {
    if (word.value === ";") parts.push([]);
    else parts.at(-1)?.push(word);
  }
  return parts.filter((part, index) => part.length > 0 || index === 0);
}

/** Answers a Tab in the user's own shell. `request` is what follows `COMPLETION_REQUEST`. */
export async function printCompletions(
  request: string[],
  grammar: Grammar,
  out: Writer,
): Promise<void> {
  const lines = await (await loadDeferred()).answerSystemShell(request, grammar);
  if (lines.length > 0) out.print(lines.join("\n"));
}
