import { errorCode } from "@ttykit/common";
import { LINE_LIMIT } from "../limits";
import type { LineRules } from "../parse/grammar";
import { type ParsedLine, parseLine, type Syntax } from "../parse/line";
import type { Job } from "../session/job";
import { aborts, type LineRunner, success } from "../session/runner";
import { inputOf } from "../session/streams";
import type { Result } from "../types/result";
import type { ScriptSource } from "../types/shell";
import { openScript, type ScriptLines } from "./lines";

/** How many lines run before signals and timers get a turn, and a slow reader is waited for. */
const LINES_PER_TURN = 256;

export interface ScriptRun {
  runner: LineRunner;
  /** Says where a statement ends. A command of the script may change it. */
  rules: Pick<LineRules, "syntax">;
  keepGoing: boolean;
}

/** Hands each statement of a script to the runner, until one fails or the script ends. */
export async function runScript(
  source: ScriptSource,
  outer: Job,
  { runner, rules, keepGoing }: ScriptRun,
): Promise<Result> {
  const { session, cancellation } = outer;
  const link = cancellation.link();
  const lines = openScript(source, link.signal);
  const job: Job = { ...outer, origin: "script", keepGoing };
  if (typeof source === "object" && "input" in source) {
    job.inputIsScript ||= source.input === inputOf(session.streams);
  }
  let result = success();
  let failure: Result | undefined;
  try {
    for (let turn = 1; session.exitStatus === undefined; turn++) {
      if (cancellation.aborted) throw cancellation.reason;
      if (lines.name !== undefined) job.location = { name: lines.name, line: lines.count() + 1 };
      const statement = await readStatement(lines, rules.syntax);
      if (!statement) break;
      if (statement.line.steps.length === 0 && !statement.line.problem) continue;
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

/** A line with its continuation lines. The whole is parsed again only when it seems to end. */
async function readStatement(lines: ScriptLines, syntax: Syntax) {
  let text = await lines.next();
  if (text === null) return undefined;
  let line: ParsedLine = parseLine(text, syntax);
  for (let state = line.unfinished; state !== undefined; ) {
    const more = await lines.next();
    if (more === null) return { text, line: parseLine(text, syntax) };
    text += `\n${more}`;
    state = text.length > LINE_LIMIT ? undefined : parseLine(state + more, syntax).unfinished;
    if (state !== undefined) continue;
    line = parseLine(text, syntax);
    state = line.unfinished;
  }
  return { text, line };
}
