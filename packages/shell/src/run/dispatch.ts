import { codeOf, statusOf } from "../errors";
import { loadExtras } from "../load";
import type { Step } from "../parse/line";
import { loadAndParse, parseWords } from "../parse/parser";
import { type Grammar, type Parse, pathOf, toError, type Word } from "../parse/types";
import { findProblem, missingCommand, type Readings, readAll } from "../parse/values";
import { pendingSignals } from "./cancellation";
import { Call, shellContext } from "./context";
import type { Result } from "./context-types";
import { invoke } from "./invoke";
import { recordCommand } from "./recording";
import { detach, inputOf, type Job } from "./runtime";

/** Milliseconds of work during which somebody may well have pressed Ctrl-C. */
const NOTICEABLE = 5;

/** One command to run. */
export interface Request {
  words: readonly Word[];
  grammar: Grammar;
  /** Where the words came from, if from a line. */
  source?: { line: string; step: Step };
  /** Set by `runCommand`, as far as it gets. */
  parse?: Parse;
}

/** Parses, runs and reports one command. It never rejects. */
export async function runCommand(request: Request, job: Job): Promise<Result> {
  const { session } = job;
  const { runtime } = session;
  const recorders = runtime.recorders.size > 0 && job.depth === 0 ? [...runtime.recorders] : [];
  const { syntax } = runtime;
  let result: Result;
  try {
    result = await attempt(request, job);
    if (recorders.length > 0 && result.status === 0 && session.exitStatus === undefined) {
      const stillOpen = recorders.filter((recorder) => runtime.recorders.has(recorder));
      recordCommand(request, syntax, stillOpen);
    }
  } catch (error) {
    result = await fail(error, job, request.parse ? pathOf(request.parse.levels) : []);
  }
  try {
    if (runtime.hooks.afterCommand) await runtime.hooks.afterCommand(result, shellContext(session));
  } catch (error) {
    result = await fail(error, job);
  }
  return withExit(result, job);
}

export function withExit(result: Result, { session: { exitStatus } }: Job): Result {
  return exitStatus === undefined ? result : { ...result, status: exitStatus, exited: true };
}

/** Reports an error, and gives its result. Ctrl-C in a question stops all that a real one would. */
export async function fail(thrown: unknown, job: Job, path: string[] = []): Promise<Result> {
  const { cancellation } = job;
  if (codeOf(thrown) === "INTERRUPTED") cancellation.abort(thrown);
  // However a handler words its reaction to the signal, the cause is the abort.
  const error = cancellation.aborted ? cancellation.reason : thrown;
  await (await loadExtras()).report(error, job, path);
  return { status: statusOf(error), path, error };
}

async function attempt(request: Request, job: Job): Promise<Result> {
  const { source, grammar } = request;
  if (source?.step.system !== undefined && request.words.length === 0) {
    return (await loadExtras()).runBang(source.step.system, job);
  }
  for (;;) {
    const settings = { line: source?.line };
    let parse = parseWords(request.words, grammar, settings);
    if (parse.unloaded) parse = await loadAndParse(request.words, grammar, settings);
    request.parse = parse;
    if (parse.builtin.some(({ slot }) => slot.key === "help" || slot.key === "version")) {
      return divert(request, job, (job) => showBuiltin(parse, job));
    }

    const pending = readAll(parse.levels, grammar.state);
    const readings = pending instanceof Promise ? await pending : pending;
    const problem = findProblem(parse, readings, grammar.state) ?? nothingToRun(parse, job);
    if (!problem) return divert(request, job, (job) => perform(parse, readings, job));
    if (!problem.missing || !mayAsk(job)) throw toError(problem);
    request.words = await (await loadExtras()).askFor(problem.missing, request.words, parse, job);
  }
}

/** Only a session that goes on can enter a mode. */
function nothingToRun({ leaf, named, unknown }: Parse, job: Job) {
  if (unknown || (named && (job.origin !== "argv" || leaf.node.definition.run))) return undefined;
  return missingCommand(leaf, job.session.runtime.grammar.state);
}

function mayAsk({ session: { runtime }, origin }: Job): boolean {
  const typed = origin === "prompt" || origin === "argv";
  return runtime.definition.askMissing === true && typed && inputOf(runtime).isTTY === true;
}

/** A file is opened, or a program started, only once the command is known to be right. */
function divert({ source }: Request, job: Job, run: (job: Job) => Promise<Result>) {
  const step = source?.step;
  if (!step?.redirect && step?.system === undefined) return run(job);
  return loadExtras().then((extras) => extras.divertOutput(step, job, run));
}

async function showBuiltin({ builtin, levels }: Parse, job: Job): Promise<Result> {
  const { name, version } = job.session.runtime.definition;
  const nodes = levels.map(({ node }) => node);
  if (builtin.some(({ slot }) => slot.key === "version")) job.out.print(`${name} ${version}`);
  else await (await loadExtras()).showPage(nodes, job);
  return { status: 0, path: pathOf(levels) };
}

async function perform(parse: Parse, readings: Readings, job: Job): Promise<Result> {
  const { leaf, levels, unknown } = parse;
  const { cancellation } = job;
  const path = pathOf(levels);
  const call = new Call(job, path);
  const isOuterMode = leaf.after === undefined;
  const started = Date.now();
  let value: unknown;
  try {
    if (unknown || !isOuterMode) value = invoke(parse, readings, call);
    if (value instanceof Promise) value = await value;
  } finally {
    call.finish();
  }
  // Ctrl-C during a handler that never yields has yet to be seen.
  if (Date.now() - started >= NOTICEABLE) await pendingSignals();
  // A command that has done its work did not fail because its reader left early.
  if (cancellation.aborted && codeOf(cancellation.reason) !== "OUTPUT_CLOSED") {
    throw cancellation.reason;
  }
  if (!unknown && (isOuterMode || leaf.node.definition.mode) && call.status === 0) {
    const { grammar } = job.session.runtime;
    // Options that were given to the groups already entered were for this command alone.
    const kept = (index: number) =>
      levels[index]?.after === undefined ? grammar.mode[index] : null;
    grammar.mode = levels.map((level, index) => kept(index) ?? detach(level));
  }
  return { status: call.status, path, value };
}
