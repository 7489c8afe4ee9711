import { lazy } from "@ttykit/common";
import type { Catalog } from "../help/pages";
import type { LineRules } from "../parse/grammar";
import type { ContextBase, HandlerServices } from "../run/context";
import type { Recorders } from "../script/recording";
import type { Job } from "../session/job";
import type { LineRunner } from "../session/runner";
import type { Result } from "../types/result";
import type { ShellDefinition } from "../types/shell-definition";
import { createFail } from "./fail";
import { runChain } from "./run-chain";
import { createRunLine } from "./run-line";
import { createRunPlan } from "./run-plan";
import { createRunWords, type RunWords } from "./run-words";

/**
 * The stages of running, joined: a line becomes commands, a command's words become a plan, and a
 * plan becomes a result. Each stage calls only the next. The runner knows no built-in command and
 * no prompt, so every kind of program can share it, and enter at the stage that fits its input.
 */
export interface Runner extends LineRunner {
  runWords: RunWords;
  /** Words are taken as they stand: nothing in them is an operator, a quote or a comment. */
  execute: HandlerServices["execute"];
}

export interface RunnerParts {
  settings: Pick<
    ShellDefinition,
    "name" | "state" | "hooks" | "askMissing" | "questions" | "pager" | "chain"
  >;
  rules: LineRules;
  catalog: Catalog;
  base: ContextBase;
  isDebugging(): boolean;
  recorders?: Recorders;
}

export function createRunner({
  settings,
  rules,
  catalog,
  base,
  isDebugging,
  recorders,
}: RunnerParts): Runner {
  const { name, hooks = {}, questions, pager, chain } = settings;
  const recording = recorders && { recorders, rules };
  const fail = createFail({ name, hooks, base, isDebugging });
  const runPlan = createRunPlan({ services: { base, questions, execute }, catalog, pager });
  const runWords = createRunWords({ runPlan, fail, base, hooks, settings, recording });
  // A one-shot command has words already, and does without the code for lines.
  const lineRunner = lazy(() => createRunLine({ runWords, fail, rules, base, hooks, chain }));
  const runLine: Runner["runLine"] = (text, job, parsed) => lineRunner()(text, job, parsed);

  function execute(input: string | readonly string[], job: Job): Promise<Result> {
    if (typeof input === "string") return runLine(input, job);
    if (!Array.isArray(input) || input.some((word) => typeof word !== "string")) {
      throw new TypeError("A command must be a line, or an array of strings");
    }
    const words = input.map((value) => ({ value }));
    if (chain) return runChain({ words }, () => ({ ...rules.grammar, chain }), job, runWords);
    return runWords({ words, grammar: rules.grammar }, job).then(({ result }) => result);
  }
  return { runLine, runWords, execute, fail };
}
