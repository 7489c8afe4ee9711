import { builtin, errorCode } from "@ttykit/common";
import { createStyler, sanitize, truncate, width } from "@ttykit/text";
import { ShellError } from "../errors";
import { messageWithCauses } from "../results/causes";
import { type ContextBase, hookContext } from "../run/context";
import type { Job } from "../session/job";
import type { Session } from "../session/session";
import type { Hooks } from "../types/shell-definition";
import { pointAt } from "./carets";

/** How a program wants its errors told. */
export interface ReportSettings {
  /** The program's name, which starts a message outside the interactive shell. */
  name: string;
  hooks: Pick<Hooks, "error">;
  base: ContextBase;
  /** Whether to print stacks. It is asked each time. */
  isDebugging(): boolean;
}

const LONGEST_PATH = 60;

/** The abort that each session has reported. Every command that it ends would report it again. */
const reported = new WeakMap<Session, unknown>();

/** Prints one line about an error, or hands that line to the app's hook. */
export async function reportError(
  error: unknown,
  job: Job,
  path: readonly string[],
  settings: ReportSettings,
): Promise<void> {
  const { session, cancellation } = job;
  if (cancellation.aborted && cancellation.reason === error) {
    const silent = errorCode(error) === "INTERRUPTED" || errorCode(error) === "OUTPUT_CLOSED";
    if (silent || !(error instanceof ShellError) || reported.get(session) === error) return;
    reported.set(session, error);
  }
  const message = describe(error, job, path, settings.name);
  const hook = settings.hooks.error;
  if (!hook) return printError(error, message, job, settings);
  try {
    await hook(error, { ...hookContext(settings.base, session), message });
  } catch (hookError) {
    printError(error, message, job, settings);
    printError(hookError, describe(hookError, job, [], settings.name), job, settings);
  }
}

function describe(
  error: unknown,
  { session, origin, location }: Job,
  path: readonly string[],
  name: string,
) {
  const program = session.interactive || origin === "prompt" ? "" : name;
  const place = location ? `${location.name}:${location.line}` : program;
  const lines = messageWithCauses(error).split("\n");
  const message = lines.map((line) => line.trim()).filter(Boolean);
  return sanitize(
    [place, truncate(path.join(" "), LONGEST_PATH), message.join(" ")].filter(Boolean).join(": "),
  );
}

function printError(error: unknown, message: string, job: Job, settings: ReportSettings): void {
  const { err } = job.session;
  const style = createStyler(err);
  const columns = err.columns || 80;
  const range = error instanceof ShellError && err.isTTY ? error.range : undefined;
  const { excerpt, carets } = (range && job.typed && pointAt(range, job.typed, columns)) ?? {};
  if (excerpt) err.print(excerpt);
  const gap = width(`${carets} ${message}`) <= columns ? " " : "\n";
  err.print(style("red", carets ? carets + gap + message : message));
  const isOurs = error instanceof ShellError && error.status === 2;
  if (!settings.isDebugging() || isOurs) return;
  const details = builtin("node:util").inspect(error);
  err.print(style("dim", sanitize(details, { keep: "\n" })));
}
