import { loadCompletion } from "../load-deferred";
import type { Grammar } from "../parse/grammar";
import type { Word } from "../parse/parse-result";
import { runChain } from "../runner/run-chain";
import type { RunWords } from "../runner/run-words";
import { createJob } from "../session/job";
import type { Session } from "../session/session";
import type { Writer } from "../types/context";

/** Runs the command in `argv`, with any that are chained after it. */
export async function runArguments(
  words: Word[],
  grammar: Grammar,
  session: Session,
  runWords: RunWords,
): Promise<number> {
  return (await runChain({ words }, () => grammar, createJob(session, "argv"), runWords)).status;
}

/** Answers a Tab in the user's own shell. `request` is what follows `COMPLETION_REQUEST`. */
export async function printCompletions(
  request: string[],
  grammar: Grammar,
  out: Writer,
): Promise<void> {
  const lines = await (await loadCompletion()).answerSystemShell(request, grammar);
  if (lines.length > 0) out.print(lines.join("\n"));
}
