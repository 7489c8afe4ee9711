import { messageOf, ShellError } from "../errors";
import { ABORT_GRACE } from "../limits";
import type { Parse } from "../parse/types";
import { type LevelValues, type Readings, valuesOf } from "../parse/values";
import { type Call, CommandContext } from "./context";

/** Runs the checks from the root down, then the handler inside its parents' wrappers. */
export function invoke(parse: Parse, readings: Readings, call: Call): unknown {
  const { leaf, levels, unknown } = parse;
  const { run, fallback } = leaf.node.definition;
  const checks: (() => unknown)[] = [];
  const wrappers: ((next: () => Promise<unknown>) => unknown)[] = [];
  let values: LevelValues | undefined;
  for (const level of levels) {
    values = valuesOf(level, readings, values);
    const { validate, wrap } = level.node.definition;
    if ((!validate && !wrap) || leaf.node.standalone) continue;
    const context = new CommandContext(call, values);
    if (validate) checks.push(() => validate(context));
    // Entering a mode that has no handler is checked, but there is nothing to wrap.
    if (wrap && (run || unknown)) wrappers.push((next) => wrap(context, next));
  }

  const context = new CommandContext(call, values as LevelValues);
  const words = unknown?.map(({ value }) => value);
  const handle = () => (words ? fallback?.(context, words) : run?.(context));
  if (checks.length + wrappers.length === 0) return supervise(handle(), call);

  const descend = async (depth: number): Promise<unknown> => {
    const wrapper = wrappers[depth];
    return wrapper ? wrapper(() => descend(depth + 1)) : handle();
  };
  const checkAndRun = async () => {
    for (const check of checks) enforce(await check());
    return descend(0);
  };
  return supervise(checkAndRun(), call);
}

/** Reads what `validate` returned as a question does, so that `false` is never taken for consent. */
function enforce(verdict: unknown): void {
  if (verdict === undefined || verdict === null || verdict === true || verdict === "") return;
  if (verdict === false) throw new ShellError("USAGE", "The values are not valid");
  if (typeof verdict === "string") throw new ShellError("USAGE", verdict);
  if (verdict instanceof Error)
    throw new ShellError("USAGE", messageOf(verdict), { cause: verdict });
  throw new TypeError("validate must return a message, an Error, a boolean or nothing");
}

/** Stops waiting for a command that was aborted: at once if it has no signal, and else soon. */
function supervise(outcome: unknown, call: Call): unknown {
  if (typeof (outcome as PromiseLike<unknown> | null)?.then !== "function") return outcome;
  const { cancellation, session } = call.job;
  return new Promise((resolve, reject) => {
    let timer: NodeJS.Timeout | undefined;
    let abandoned = false;
    const release = cancellation.subscribe((reason) => {
      const abandon = () => {
        abandoned = true;
        session.abandoned++;
        reject(reason);
      };
      timer = setTimeout(abandon, call.listens || session.loans > 0 ? ABORT_GRACE : 0);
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
