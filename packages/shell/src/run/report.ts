import { createStyler, sanitize, truncate, width } from "@ttykit/text";
import { codeOf, messageOf, ShellError } from "../errors";
import { shellContext } from "./context";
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
  err.print(style("red", pointAt(error, message, job)));
  const isOurs = error instanceof ShellError && error.status === 2;
  if (!runtime.shell.debug || isOurs) return;
  const details = process.getBuiltinModule("node:util").inspect(error);
  err.print(style("dim", sanitize(details, { keep: "\n" })));
}

/** Puts carets under the word at fault, if the line is just above and fills a single row. */
function pointAt(error: unknown, message: string, { echo, session }: Job): string {
  const range = error instanceof ShellError ? error.range : undefined;
  const columns = session.err.columns || 80;
  if (!range || !echo || !session.err.isTTY || sanitize(echo.text) !== echo.text) return message;
  if (echo.column + width(echo.text) >= columns) return message;
  const indent = " ".repeat(echo.column + width(echo.text.slice(0, range.start)));
  const carets = indent + "^".repeat(width(echo.text.slice(range.start, range.end)) || 1);
  return carets + (carets.length + 1 + width(message) <= columns ? " " : "\n") + message;
}
