import { codeOf } from "../errors";
import { type Line, parseLine } from "../parse/line";
import { toError } from "../parse/types";
import { pendingSignals } from "./cancellation";
import { shellContext } from "./context";
import type { Result } from "./context-types";
import { fail, runCommand, withExit } from "./dispatch";
import type { Job } from "./runtime";

export const success = (): Result => ({ status: 0, path: [] });

/** Words are one command as they stand: nothing in them is an operator, a quote or a comment. */
export function runInput(input: string | readonly string[], job: Job): Promise<Result> {
  if (typeof input === "string") return runLine(input, job);
  if (!Array.isArray(input) || input.some((word) => typeof word !== "string")) {
    throw new TypeError("A command must be a line, or an array of strings");
  }
  const words = input.map((value) => ({ value }));
  return runCommand({ words, grammar: job.session.runtime.grammar }, job);
}

/** `parsed` saves parsing the line again, for a caller that has had to. */
export async function runLine(typed: string, job: Job, parsed?: Line): Promise<Result> {
  const { session } = job;
  const { runtime } = session;
  let text = typed;
  if (runtime.hooks.beforeLine && (job.depth === 0 || job.origin === "script")) {
    try {
      const rewritten = await runtime.hooks.beforeLine(typed, shellContext(session));
      if (typeof rewritten === "string") text = rewritten;
    } catch (error) {
      return fail(error, job);
    }
  }
  if (job.typed && job.typed.text !== text) job.typed = { text };
  const line = parsed && text === typed ? parsed : parseLine(text, runtime.syntax);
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
    result = await runCommand({ words: step.words, grammar: runtime.grammar, source }, job);
    job.typed &&= { text };
    // A SIGINT that is handled only once the next line is being edited would end the shell.
    if (job.origin === "prompt") await pendingSignals();
  }
  return withExit(result.status === 0 ? (passedOver ?? result) : result, job);
}

export const aborts = ({ error }: Result) => codeOf(error) === "SCRIPT_ABORTED";

/** Moves a script's line number along a text of several lines. Offsets must not go back. */
function locator(text: string, { location, origin }: Job): (offset: number) => void {
  let from = 0;
  return (offset) => {
    if (!location || origin !== "script") return;
    for (; from < offset; from++) if (text[from] === "\n") location.line++;
  };
}
