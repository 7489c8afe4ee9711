import { createStyler, sanitize, truncate, width } from "@ttykit/text";
import { codeOf, messageOf, ShellError } from "../errors";
import { shellContext } from "./context";
import { pointAt } from "./pointer";
import type { Job, Session } from "./runtime";

const LONGEST_PATH = 60;

/** The abort that each session has reported. Every command that it ends would report it again. */
const reported = new WeakMap<Session, unknown>();

/** Prints one line about an error, or hands that line to the app's hook. */
export async function report(error: unknown, job: Job, path: readonly string[]): Promise<void> {
  const { session, cancellation } = job;
  if (cancellation.aborted && cancellation.reason === error) {
    const silent = codeOf(error) === "INTERRUPTED" || codeOf(error) === "OUTPUT_CLOSED";
    if (silent || !(error instanceof ShellError) || reported.get(session) === error) return;
    reported.set(session, error);
  }
  const message = describe(error, job, path);
  const hook = session.runtime.hooks.error;
  if (!hook) return printError(error, message, job);
  try {
    await hook(error, { ...shellContext(session), message });
  } catch (hookError) {
    printError(error, message, job);
    printError(hookError, describe(hookError, job, []), job);
  }
}

function describe(error: unknown, { session, origin, location }: Job, path: readonly string[]) {
  const program = session.interactive || origin === "prompt" ? "" : session.runtime.root.name;
  const place = location ? `${location.name}:${location.line}` : program;
  const lines = messageOf(error).split("\n");
  const message = lines.map((line) => line.trim()).filter(Boolean);
  return sanitize(
    [place, truncate(path.join(" "), LONGEST_PATH), message.join(" ")].filter(Boolean).join(": "),
  );
}

function printError(error: unknown, message: string, job: Job): void {
  const { err, runtime } = job.session;
  const style = createStyler(err);
  const columns = err.columns || 80;
  const range = error instanceof ShellError && err.isTTY ? error.range : undefined;
  const { excerpt, carets } = (range && job.typed && pointAt(range, job.typed, columns)) ?? {};
  if (excerpt) err.print(excerpt);
  const gap = width(`${carets} ${message}`) <= columns ? " " : "\n";
  err.print(style("red", carets ? carets + gap + message : message));
  const isOurs = error instanceof ShellError && error.status === 2;
  if (!runtime.shell.debug || isOurs) return;
  const details = process.getBuiltinModule("node:util").inspect(error);
  err.print(style("dim", sanitize(details, { keep: "\n" })));
}
