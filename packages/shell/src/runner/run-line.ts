import type { LineRules } from "../parse/grammar";
import { parseLine } from "../parse/line";
import { toError } from "../parse/parse-result";
import { type ContextBase, hookContext } from "../run/context";
import { pendingSignals } from "../session/cancellation";
import type { Job } from "../session/job";
import { aborts, type Fail, type LineRunner, success } from "../session/runner";
import { withExit } from "../session/session";
import type { Result } from "../types/result";
import type { Hooks } from "../types/shell-definition";
import type { RunWords } from "./run-words";

export interface LineParts {
  runWords: RunWords;
  fail: Fail;
  rules: LineRules;
  base: ContextBase;
  hooks: Pick<Hooks, "beforeLine">;
}

/** Cuts a line into commands, and runs those that its `;`, `&&` and `||` call for. */
export function createRunLine({
  runWords,
  fail,
  rules,
  base,
  hooks,
}: LineParts): LineRunner["runLine"] {
  return async (typed, job, parsed) => {
    const { session } = job;
    let text = typed;
    if (hooks.beforeLine && (job.depth === 0 || job.origin === "script")) {
      try {
        const rewritten = await hooks.beforeLine(typed, hookContext(base, session));
        if (typeof rewritten === "string") text = rewritten;
      } catch (error) {
        return fail(error, job);
      }
    }
    if (job.typed && job.typed.text !== text) job.typed = { text };
    const line = parsed && text === typed ? parsed : parseLine(text, rules.syntax);
    const locate = locator(text, job);
    if (line.problem) {
      locate(line.problem.word?.start ?? 0);
      return fail(toError(line.problem), job);
    }

    let result = success();
    let passedOver: Result | undefined;
    for (const step of line.steps) {
      const failed = result.status !== 0;
      if (session.exitStatus !== undefined || job.cancellation.aborted || aborts(result)) break;
      if (step.after === (failed ? "&&" : "||")) continue;
      if (failed && step.after !== "||" && job.origin === "script") {
        if (!job.keepGoing) break;
        passedOver = result;
      }
      locate(step.start);
      const source = { line: text, step };
      ({ result } = await runWords({ words: step.words, grammar: rules.grammar, source }, job));
      job.typed &&= { text };
      // A SIGINT that is handled only once the next line is being edited would end the shell.
      if (job.origin === "prompt") await pendingSignals();
    }
    return withExit(result.status === 0 ? (passedOver ?? result) : result, session);
  };
}

/** Moves a script's line number along a text of several lines. Offsets must not go back. */
function locator(text: string, { location, origin }: Job): (offset: number) => void {
  let from = 0;
  return (offset) => {
    if (!location || origin !== "script") return;
    for (; from < offset; from++) if (text[from] === "\n") location.line++;
  };
}
