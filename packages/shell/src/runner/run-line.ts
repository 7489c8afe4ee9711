import type { LineRules } from "../parse/grammar";
import { commandsIn, passagesOf } from "../parse/language";
import { type ParsedLine, parseLine } from "../parse/line";
import { toError } from "../parse/parse-result";
import { type ContextBase, hookContext } from "../run/context";
import { pendingSignals } from "../session/cancellation";
import type { Job } from "../session/job";
import { aborts, type Fail, type LineRunner, success } from "../session/runner";
import { withExit } from "../session/session";
import type { Result } from "../types/result";
import type { Hooks } from "../types/shell-definition";
import { runChain } from "./run-chain";
import { runStatement } from "./run-statement";
import type { RunWords } from "./run-words";

export interface LineParts {
  runWords: RunWords;
  fail: Fail;
  rules: LineRules;
  base: ContextBase;
  hooks: Pick<Hooks, "beforeLine">;
  chain?: boolean;
}

/**
 * Cuts a line into commands, and runs those that its `;`, `&&` and `||` call for. A
 * language's text goes to the language whole.
 */
export function createRunLine({
  runWords,
  fail,
  rules,
  base,
  hooks,
  chain,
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
    const known = text === typed ? parsed : undefined;
    const { language } = rules.syntax;
    if (!language) return runCommands(text, job, known);

    let result = success();
    const locate = locator(text, job);
    for (const passage of passagesOf(text, rules)) {
      const stops = result.status !== 0 && job.origin === "script" && !job.keepGoing;
      if (stops || hasEnded(job, result)) break;
      if (passage.text.trim() === "") continue;
      locate(passage.start);
      const own = { ...job, location: job.location && { ...job.location } };
      if (passage.text !== text) own.typed &&= { text: passage.text };
      const commands = commandsIn(passage.text, rules.syntax);
      if (commands === undefined) {
        result = await runStatement(passage.text, language, rules, own, runWords);
        if (job.origin === "prompt") await pendingSignals();
      } else {
        result = await runCommands(commands, own, passage.text === text ? known : undefined);
      }
    }
    return withExit(result, session);
  };

  async function runCommands(text: string, job: Job, parsed?: ParsedLine): Promise<Result> {
    const { session } = job;
    const line = parsed ?? parseLine(text, rules.syntax);
    const locate = locator(text, job);
    if (line.problem) {
      locate(line.problem.word?.start ?? 0);
      return fail(toError(line.problem), job);
    }

    let result = success();
    let passedOver: Result | undefined;
    for (const step of line.steps) {
      const failed = result.status !== 0;
      if (hasEnded(job, result)) break;
      if (step.after === (failed ? "&&" : "||")) continue;
      if (failed && step.after !== "||" && job.origin === "script") {
        if (!job.keepGoing) break;
        passedOver = result;
      }
      locate(step.start);
      const request = { words: step.words, grammar: rules.grammar, source: { line: text, step } };
      result =
        chain && job.origin === "call"
          ? await runChain(request, () => ({ ...rules.grammar, chain }), job, runWords)
          : (await runWords(request, job)).result;
      job.typed &&= { text: job.typed.text };
      // A SIGINT that is handled only once the next line is being edited would end the shell.
      if (job.origin === "prompt") await pendingSignals();
    }
    return withExit(result.status === 0 ? (passedOver ?? result) : result, session);
  }
}

const hasEnded = ({ session, cancellation }: Job, last: Result) =>
  session.exitStatus !== undefined || cancellation.aborted || aborts(last);

/** Moves a script's line number along a text of several lines. Offsets must not go back. */
function locator(text: string, { location, origin }: Job): (offset: number) => void {
  let from = 0;
  return (offset) => {
    if (!location || origin !== "script") return;
    for (; from < offset; from++) if (text[from] === "\n") location.line++;
  };
}
