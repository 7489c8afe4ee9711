import { stayKillable } from "@ttykit/exit-hook";
import { type ContextBase, hookContext } from "../run/context";
import { currentExitCode } from "../session/exit-code";
import { createJob } from "../session/job";
import type { Fail } from "../session/runner";
import type { Session } from "../session/session";
import { deferSignals, interruption, trapInterrupts } from "../session/signals";
import type { Hooks } from "../types/shell-definition";
import { globalOptions, type Launch } from "./global-options";

export interface LifetimeParts {
  hooks: Pick<Hooks, "start" | "exit">;
  base: ContextBase;
  fail: Fail;
}

/** Runs the body between the start and exit hooks, and gives the exit status. */
export async function withHooks(
  session: Session,
  { hooks, base, fail }: LifetimeParts,
  launch: Launch,
  body: () => Promise<number>,
): Promise<number> {
  stayKillable();
  const { start, exit } = hooks;
  const job = createJob(session, "call");
  const onProcessExit = (status: number) => void exit?.(status, hookContext(base, session));
  if (exit) process.once("exit", onProcessExit);
  const releaseSignals = exit ? deferSignals(session) : undefined;
  let status: number;
  try {
    if (start) await start({ ...hookContext(base, session), options: await globalOptions(launch) });
    status = session.exitStatus ?? (await body());
  } catch (error) {
    status = (await fail(error, job)).status;
  }
  if (!exit) return session.exitStatus ?? status;

  process.off("exit", onProcessExit);
  status = session.exitStatus ?? status;
  try {
    await exit(status, hookContext(base, session));
  } catch (error) {
    const failure = await fail(error, job);
    status ||= failure.status;
  }
  releaseSignals?.();
  return status;
}

/** As `withHooks`, for a session that is the whole process: it owns SIGINT and the exit code. */
export async function runAsProcess(
  session: Session,
  parts: LifetimeParts,
  launch: Launch,
  body: () => Promise<number>,
): Promise<number> {
  session.isProcess = true;
  process.exitCode = undefined;
  // While nothing could act on an abort, SIGINT keeps its default: that also ends a busy loop.
  let untrap: (() => void) | undefined;
  if (!session.interactive) {
    session.catchInterrupts = () => {
      untrap ??= trapInterrupts(session, () => session.cancellation.abort(interruption("SIGINT")));
    };
  }
  if (parts.hooks.exit) session.catchInterrupts?.();
  const outcome = await withHooks(session, parts, launch, async () => {
    try {
      return await body();
    } finally {
      session.catchInterrupts = undefined;
      untrap?.();
    }
  });
  untrap?.();
  // A hook may have set it.
  const status = outcome || currentExitCode();
  process.exitCode = status;
  if (session.abandoned > 0) process.exit();
  return status;
}
