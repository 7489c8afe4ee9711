import { createStyler, sanitize } from "@ttykit/text";
import { unstyled } from "../define/usage";
import { toJson } from "../results/to-json";
import type { Job } from "../session/job";
import type { Session } from "../session/session";

const printed = new WeakMap<Session, Set<string>>();

/** Prints each warning once in a session, after the program's name or the script's line. */
export function printWarnings(warnings: readonly string[], job: Job, name: string): void {
  const { session, location } = job;
  const seen = printed.get(session) ?? new Set();
  printed.set(session, seen);
  const program = session.interactive ? "" : `${name}: `;
  const place = location ? `${location.name}:${location.line}: ` : program;
  for (const warning of warnings) {
    if (seen.has(warning)) continue;
    seen.add(warning);
    const line = job.json
      ? toJson({ warning: { message: warning } })
      : createStyler(session.err)("yellow", sanitize(`${place}Warning: ${warning}`));
    session.err.print(line);
  }
}

/** Follows the report of values that `validate` has refused. */
export function printUsage(forms: readonly string[], { session: { err } }: Job): void {
  const usage = forms.map((form) => sanitize(unstyled(form))).join("\n       ");
  if (usage) err.print(`${createStyler(err)("bold", "Usage:")} ${usage}`);
}
