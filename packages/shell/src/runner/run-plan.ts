import type { Catalog } from "../help/pages";
import { loadDeferred } from "../load-deferred";
import { enterMode } from "../parse/grammar";
import type { Plan } from "../plan/plan";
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
      const result = await invoke(plan, job, services);
      if (plan.enters && result.status === 0) enterMode(catalog.grammar, plan.enters);
      return result;
    }
    if (plan.kind === "system") return (await loadDeferred()).runSystemCommand(plan.text, job);
    if (plan.kind === "version") {
      job.out.print(`${catalog.root.name} ${catalog.version}`);
    } else if (plan.kind === "completion") {
      const { completionScript } = await loadDeferred();
      job.out.print(completionScript(plan.shell, catalog.root.name, ["--completion"]));
    } else {
      const { commandPage, layOutPages, printPaged } = await loadDeferred();
      const page = await commandPage(plan.nodes, { catalog, atPrompt: job.session.interactive });
      await printPaged(layOutPages([page], job.out), job, pager);
    }
    return { status: 0, path: plan.path };
  }

  return (plan, job) => {
    const { destination } = plan;
    if (!destination) return run(plan, job);
    return loadDeferred().then(({ sendOutputTo }) =>
      sendOutputTo(destination, job, (job) => run(plan, job)),
    );
  };
}
