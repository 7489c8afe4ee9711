import { usageLines } from "../define/usage";
import { loadInteractive, loadReports } from "../load-deferred";
import { type Grammar, type LineRules, usagePath } from "../parse/grammar";
import type { CommandSource } from "../parse/line";
import { commandNames, type ParseResult, toError, type Word } from "../parse/parse-result";
import { loadAndParse, parseWords } from "../parse/parser";
import type { Plan } from "../plan/plan";
import { planCommand, planSystemCommand } from "../plan/planner";
import { type ContextBase, hookContext } from "../run/context";
import { Refusal } from "../run/invoke";
import { type Recorders, recordLater } from "../script/recording";
import { watchConnection } from "../session/connection";
import { currentExitCode, watchExitCode } from "../session/exit-code";
import type { Job } from "../session/job";
import type { Fail } from "../session/runner";
import { withExit } from "../session/session";
import { inputOf } from "../session/streams";
import type { Context } from "../types/context";
import type { Result } from "../types/result";
import type { Hooks, ShellDefinition } from "../types/shell-definition";
import type { RunPlan } from "./run-plan";

/** The words of one command, and how to read them. */
export interface CommandRequest {
  words: readonly Word[];
  grammar: Grammar;
  source?: CommandSource;
  /** A text of the language, which has no words, and what runs it. */
  statement?: { text: string; evaluate(context: Context): unknown };
  /** Stands for the words, when a program gives values. */
  parsed?: ParseResult;
}

export interface CommandOutcome {
  result: Result;
  /** As far as parsing got. It holds the words of any commands that are chained after this one. */
  parse?: ParseResult;
}

export interface WordsParts {
  runPlan: RunPlan;
  fail: Fail;
  base: ContextBase;
  hooks: Pick<Hooks, "afterCommand" | "error">;
  settings: Pick<ShellDefinition, "name" | "askMissing" | "state" | "questions">;
  recording?: { recorders: Recorders; rules: LineRules };
}

/** Takes one command all the way: parse, plan, run, report. It never rejects. */
export type RunWords = (request: CommandRequest, job: Job) => Promise<CommandOutcome>;

export function createRunWords({
  runPlan,
  fail,
  base,
  hooks,
  settings,
  recording,
}: WordsParts): RunWords {
  const mayAsk = ({ session, origin, json }: Job) =>
    settings.askMissing === true &&
    !json &&
    (origin === "prompt" || origin === "argv") &&
    inputOf(session.streams).isTTY === true;

  return async ({ words, grammar, source, parsed, statement }, job) => {
    const { session } = job;
    const record =
      recording?.recorders.size && job.depth === 0 && !parsed
        ? recordLater(recording.recorders, recording.rules)
        : undefined;
    const line = { line: source?.line, partial: statement !== undefined };
    const planSettings = {
      state: grammar.state,
      config: grammar.config,
      line: source?.line ?? words,
      step: source?.step,
      mayEnterMode: job.origin !== "argv" && !parsed,
    };
    const unwatch = session.ownOutput && watchConnection(job, session.ownOutput);
    const withExitCode = watchExitCode(session);
    let parse: ParseResult | undefined;
    let plan: Plan | undefined;
    let result: Result;
    try {
      plan = source && planSystemCommand(source.step);
      // An answer to a question joins the words, which are then parsed again.
      while (!plan) {
        const first = parsed ?? parseWords(words, grammar, line);
        if (asksForJson(first, grammar)) job = { ...job, json: true };
        parse = first.unloaded ? await loadAndParse(words, grammar, line) : first;
        if (parse !== first && asksForJson(parse, grammar)) job = { ...job, json: true };
        if (statement) parse.unknown = [];
        const pending = planCommand(parse, planSettings);
        const planning = pending instanceof Promise ? await pending : pending;
        if ("plan" in planning) {
          plan = planning.plan;
        } else {
          const { missing } = planning.problem;
          if (!missing || !mayAsk(job)) throw toError(planning.problem, parse);
          const typed = new Set(words);
          const all = await (await loadInteractive()).askFor(missing, words, parse, job, settings);
          words = all.map((word) => (typed.has(word) ? word : { ...word, asked: true }));
        }
      }
      if (plan.kind === "command" && plan.warnings?.length) {
        (await loadReports()).printWarnings(plan.warnings, job, settings.name);
      }
      if (statement && plan.kind === "command") plan.evaluate = statement.evaluate;
      result = await runPlan(plan, job);
      if (result.status === 0 && currentExitCode() === 0 && session.exitStatus === undefined)
        record?.({ words, source, parse, statement: statement?.text });
    } catch (error) {
      result = await fail(error, job, parse ? commandNames(parse.path) : []);
      if (parse && result.error instanceof Refusal && !hooks.error && !job.json && !parsed) {
        const lead = grammar.rootRuns || session.interactive ? "" : settings.name;
        const usage = usageLines(usagePath(parse.path, grammar), lead);
        (await loadReports()).printUsage(usage, job);
      }
    }
    unwatch?.();
    result = withExitCode(result);
    job.answers?.finish(result);
    try {
      if (hooks.afterCommand) {
        const { args = {}, options = {} } =
          (plan?.kind === "command" && plan.commands.at(-1)) || {};
        await hooks.afterCommand(result, { ...hookContext(base, session), args, options });
      }
    } catch (error) {
      result = await fail(error, job);
    }
    return { result: withExit(result, session), parse };
  };
}

/** Parsing stops at a word that is no command, and the error must be JSON all the same. */
function asksForJson({ json, unknown, problems }: ParseResult, { anywhere }: Grammar): boolean {
  if (json || problems.length === 0 || !anywhere?.spellings?.has("--json")) return json === true;
  return unknown?.some(({ value }) => value === "--json") ?? false;
}
