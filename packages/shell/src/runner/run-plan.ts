import type { Catalog } from "../help/pages";
import { loadCompletion, loadHelp, loadPrograms, loadResults, loadSystem } from "../load-deferred";
import { enterMode } from "../parse/grammar";
import type { CompletionPlan, HelpPlan, Plan, VersionPlan } from "../plan/plan";
import type { HandlerServices } from "../run/context";
import { invoke } from "../run/invoke";
import type { Job } from "../session/job";
import type { Result } from "../types/result";
import type { ShellDefinition } from "../types/shell-definition";

export interface PlanParts {
  services: HandlerServices;
  /** Its grammar gets the mode that a plan enters. */
  catalog: Catalog;
  pager: ShellDefinition["pager"];
}

/** Carries out a plan. It rejects with what goes wrong, and leaves reporting that to its caller. */
export type RunPlan = (plan: Plan, job: Job) => Promise<Result>;

export function createRunPlan({ services, catalog, pager }: PlanParts): RunPlan {
  async function run(plan: Plan, job: Job): Promise<Result> {
    if (plan.kind === "command") {
      const declared = plan.unknown ? undefined : plan.commands.at(-1)?.node.definition.result;
      const presents = declared || job.program?.onItem;
      const present = presents && (await loadResults()).createPresenter(declared, job);
      const result = await invoke(plan, job, services, present);
      if (plan.enters && result.status === 0) enterMode(catalog.grammar, plan.enters);
      return result;
    }
    if (plan.kind === "system") return (await loadSystem()).runSystemCommand(plan.text, job);
    if (job.program?.onItem) return { status: 0, path: plan.path, value: await asValue(plan) };
    if (plan.kind === "version") {
      job.out.print(`${catalog.root.name} ${catalog.version}`);
    } else if (plan.kind === "completion") {
      const { completionScript } = await loadCompletion();
      job.out.print(completionScript(plan.shell, catalog.root.name, ["--completion"]));
    } else {
      const { commandPage, layOutPages, printPaged } = await loadHelp();
      const page = await commandPage(plan.nodes, { catalog, atPrompt: job.session.interactive });
      await printPaged(layOutPages([page], job.out), job, pager);
    }
    return { status: 0, path: plan.path };
  }

  /** What a program gets in place of the text that the shell's own options print. */
  async function asValue(plan: HelpPlan | VersionPlan | CompletionPlan): Promise<unknown> {
    const { root, version } = catalog;
    if (plan.kind === "help") return (await loadPrograms()).describeCommand(plan.nodes, catalog);
    if (plan.kind === "version") return { name: root.name, version };
    return (await loadCompletion()).completionScript(plan.shell, root.name, ["--completion"]);
  }

  function answer(plan: Plan, job: Job): Promise<Result> {
    if (!job.json || job.program) return run(plan, job);
    return loadPrograms().then(({ runAsJson }) => runAsJson(job, (job) => run(plan, job)));
  }

  return (plan, job) => {
    const { destination } = plan;
    if (!destination && !job.json && !job.program && isPaged(plan)) {
      return loadHelp().then(({ withPager }) => withPager(pager, job, (job) => run(plan, job)));
    }
    if (!destination) return answer(plan, job);
    return loadSystem().then(({ sendOutputTo }) =>
      sendOutputTo(destination, job, (job) => answer(plan, job)),
    );
  };
}

function isPaged(plan: Plan): boolean {
  if (plan.kind !== "command") return false;
  const decides = plan.commands.findLast(({ node }) => node.definition.paged !== undefined);
  return decides?.node.definition.paged === true;
}
