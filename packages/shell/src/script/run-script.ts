import { errorCode } from "@ttykit/common";
import type { LineRules } from "../parse/grammar";
import { printWarnings } from "../report/warnings";
import type { Job } from "../session/job";
import { aborts, type LineRunner, success } from "../session/runner";
import { inputOf } from "../session/streams";
import type { Result } from "../types/result";
import type { ScriptSource } from "../types/shell";
import { openScript } from "./lines";
import { readStatement } from "./statements";
import { UnreadAnswers } from "./unread-answers";

/** How many lines run before signals and timers get a turn, and a slow reader is waited for. */
const LINES_PER_TURN = 256;

export interface ScriptRun {
  runner: LineRunner;
  /** Says where a statement ends. A command of the script may change it. */
  rules: LineRules;
  keepGoing: boolean;
  /** The program's name, for a warning. */
  name: string;
}

/** Hands each statement of a script to the runner, until one fails or the script ends. */
export async function runScript(
  source: ScriptSource,
  outer: Job,
  { runner, rules, keepGoing, name }: ScriptRun,
): Promise<Result> {
  const { session, cancellation } = outer;
  const link = cancellation.link();
  const lines = openScript(source, link.signal);
  const job: Job = { ...outer, origin: "script", keepGoing };
  const input = () => inputOf(session.streams);
  const holdsAnswers = typeof source === "object" && "input" in source && source.input === input();
  job.inputIsScript ||= holdsAnswers;
  const answers = job.answers ? undefined : new UnreadAnswers(input);
  job.answers ??= answers;
  let result = success();
  let failure: Result | undefined;
  try {
    for (let turn = 1; session.exitStatus === undefined; turn++) {
      if (cancellation.aborted) throw cancellation.reason;
      if (lines.name !== undefined) job.location = { name: lines.name, line: lines.count() + 1 };
      const statement = await readStatement(lines, rules);
      if (!statement) break;
      if (statement.isEmpty) continue;
      if (holdsAnswers) answers?.admit(statement.text, rules);
      if (statement.warning) printWarnings([statement.warning], job, name);
      result = await runner.runLine(statement.text, job, statement.line);
      if (result.status !== 0) failure = result;
      if (result.status !== 0 && (!keepGoing || isFatal(result) || cancellation.aborted)) break;
      if (turn % LINES_PER_TURN === 0) await job.out.drain();
    }
  } catch (error) {
    // A file that cannot be opened is the fault of the line that named it.
    failure = await runner.fail(error, errorCode(error) === "FILE_FAILED" ? outer : job);
  } finally {
    link.release();
    lines.close?.();
  }
  return result.exited ? result : (failure ?? result);
}

const isFatal = (result: Result) => aborts(result) || errorCode(result.error) === "LIMIT_EXCEEDED";
