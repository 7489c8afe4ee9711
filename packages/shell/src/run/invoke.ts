import { errorCode } from "@ttykit/common";
import { messageOf, ShellError } from "../errors";
import { ABORT_GRACE } from "../limits";
import type { CommandValues } from "../parse/values";
import type { CommandPlan } from "../plan/plan";
import { pendingSignals } from "../session/cancellation";
import type { Job } from "../session/job";
import type { Present } from "../session/program";
import type { Result } from "../types/result";
import { CommandContext, type HandlerServices } from "./context";
import { Invocation } from "./invocation";

/** Milliseconds of work during which somebody may well have pressed Ctrl-C. */
const NOTICEABLE = 5;

/** What `validate` has refused. Its message need not say what is right, so the usage follows it. */
export class Refusal extends ShellError {}

/** Runs the app's code for a plan. It rejects with what that throws, and reports nothing. */
export async function invoke(
  plan: CommandPlan,
  job: Job,
  services: HandlerServices,
  present?: Present,
): Promise<Result> {
  const { path } = plan;
  const { cancellation } = job;
  const invocation = new Invocation(job, path, plan.line);
  const started = Date.now();
  let value: unknown;
  try {
    value = supervise(callHandlers(plan, invocation, services, present), invocation);
    if (value instanceof Promise) value = await value;
  } finally {
    invocation.finish();
  }
  // Ctrl-C during a handler that never yields has yet to be seen.
  if (Date.now() - started >= NOTICEABLE) await pendingSignals();
  // A command that has done its work did not fail because its reader left early.
  if (cancellation.aborted && errorCode(cancellation.reason) !== "OUTPUT_CLOSED") {
    throw cancellation.reason;
  }
  return { status: invocation.status, path, value };
}

/** Runs the checks from the root down, then the handler inside its parents' wrappers. */
function callHandlers(
  { commands, unknown, evaluate }: CommandPlan,
  invocation: Invocation,
  services: HandlerServices,
  present: Present | undefined,
): unknown {
  const leaf = commands.at(-1);
  if (!leaf) return undefined;
  const { run } = leaf.node.definition;
  const fallback = evaluate ?? leaf.node.definition.fallback;
  const checks: (() => unknown)[] = [];
  const wrappers: ((next: () => Promise<unknown>) => unknown)[] = [];
  for (const planned of commands) {
    const { validate, wrap } = planned.node.definition;
    if ((!validate && !wrap) || leaf.node.standalone) continue;
    const contextOf = (values: CommandValues) => new CommandContext(invocation, values, services);
    if (validate) checks.push(() => validate(contextOf(planned)));
    // Entering a mode that has no handler is checked, but there is nothing to wrap.
    if (!wrap || !(run || unknown)) continue;
    wrappers.push((next) => wrap(contextOf(withBelow(planned, leaf)), next));
  }

  const context = new CommandContext(invocation, leaf, services);
  const handle = () => (unknown ? fallback?.(context, unknown) : run?.(context));
  if (checks.length + wrappers.length === 0 && !present) return handle();

  const checkAndRun = async (innermost: () => unknown) => {
    const descend = async (depth: number): Promise<unknown> => {
      const wrapper = wrappers[depth];
      return wrapper ? wrapper(() => descend(depth + 1)) : innermost();
    };
    for (const check of checks) enforce(await check());
    return descend(0);
  };
  return present ? present(context, handle, checkAndRun) : checkAndRun(handle);
}

/** A parent's own values keep their keys, since its types promise them. */
function withBelow(own: CommandValues, leaf: CommandValues): CommandValues {
  if (own === leaf) return own;
  return {
    args: { ...leaf.args, ...own.args },
    options: { ...leaf.options, ...own.options },
    sources: { ...leaf.sources, ...own.sources },
  };
}

/** Reads what `validate` returned as a question does, so that `false` is never taken for consent. */
function enforce(verdict: unknown): void {
  if (verdict === undefined || verdict === null || verdict === true || verdict === "") return;
  if (verdict === false) throw new Refusal("USAGE", "The values are not valid");
  if (typeof verdict === "string") throw new Refusal("USAGE", verdict);
  if (verdict instanceof Error) throw new Refusal("USAGE", messageOf(verdict), { cause: verdict });
  throw new TypeError("validate must return a message, an Error, a boolean or nothing");
}

/** Stops waiting for a command that was aborted: at once if it has no signal, and else soon. */
function supervise(outcome: unknown, invocation: Invocation): unknown {
  if (typeof (outcome as PromiseLike<unknown> | null)?.then !== "function") return outcome;
  const { cancellation, session } = invocation.job;
  return new Promise((resolve, reject) => {
    let timer: NodeJS.Timeout | undefined;
    let abandoned = false;
    const release = cancellation.subscribe((reason) => {
      const abandon = () => {
        abandoned = true;
        session.abandoned++;
        reject(reason);
      };
      timer = setTimeout(abandon, invocation.listens || session.loans > 0 ? ABORT_GRACE : 0);
    });
    const settle = (finish: (value: unknown) => void) => (value: unknown) => {
      release();
      clearTimeout(timer);
      if (abandoned) session.abandoned--;
      finish(value);
    };
    Promise.resolve(outcome).then(settle(resolve), settle(reject));
  });
}
