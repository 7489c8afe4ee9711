import { ShellError } from "../errors";
import type { LineRules } from "../parse/grammar";
import { isWholeStatement } from "../parse/language";
import { tooLong } from "../parse/line";
import { toError } from "../parse/parse-result";
import type { Job } from "../session/job";
import type { Context } from "../types/context";
import type { Language } from "../types/language";
import type { Result } from "../types/result";
import type { RunWords } from "./run-words";

/** Runs a statement as a command with no name, so that hooks, `wrap` and Ctrl-C treat both alike. */
export async function runStatement(
  text: string,
  language: Language,
  { grammar }: LineRules,
  job: Job,
  runWords: RunWords,
): Promise<Result> {
  const evaluate = async (context: Context) => {
    try {
      const problem = tooLong(text);
      if (problem) throw toError(problem);
      // Reading passed over what it threw.
      isWholeStatement(text, language, grammar.state);
      return await language.evaluate(text, context);
    } catch (error) {
      if (error instanceof ShellError && error.range && job.location && job.origin === "script") {
        job.location.line += text.slice(0, error.range.start).split("\n").length - 1;
      }
      throw error;
    }
  };
  // Its output may come between the text and an error, so carets need the text again.
  job.typed &&= { text };
  return (await runWords({ words: [], grammar, statement: { text, evaluate } }, job)).result;
}
