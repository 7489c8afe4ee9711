import { builtin } from "@ttykit/common";
import type { Catalog } from "../help/pages";
import type { ParseResult } from "../parse/parse-result";
import { describeFailure } from "../results/describe-error";
import { toJson } from "../results/to-json";
import { createJob, type Job } from "../session/job";
import type { Session } from "../session/session";
import type { CallOptions, CallResult } from "../types/json";
import type { Result } from "../types/result";
import { findPath, parseValues } from "./parse-values";
import { programPrompts } from "./questions";

export interface CallRequest {
  names: readonly string[];
  values: Readonly<Record<string, unknown>>;
  options: CallOptions;
}

const asData = (value: unknown): unknown => JSON.parse(toJson(value));

/** Runs one command from values. `run` takes a parse through the runner, and never rejects. */
export async function callCommand(
  { names, values, options }: CallRequest,
  session: Session,
  { root, grammar }: Catalog,
  run: (parse: ParseResult, job: Job) => Promise<Result>,
): Promise<CallResult> {
  let items: unknown[] | undefined;
  const job = createJob(session, "call");
  job.program = {
    onStream() {
      items = [];
    },
    onItem: (item) => (options.onValue ? options.onValue(asData(item)) : items?.push(asData(item))),
    takesFailures: true,
    prompts: programPrompts(options, () => session.err.stream),
    input: builtin("node:stream").Readable.from([], { objectMode: false }),
  };
  try {
    const parse = parseValues(await findPath(root, names, grammar.state), values);
    const result = await run(parse, job);
    if ("error" in result) {
      return { status: result.status, error: describeFailure(result.error, result.path) };
    }
    const value = items ?? (result.value === undefined ? undefined : asData(result.value));
    return { status: result.status, value };
  } catch (thrown) {
    const error = describeFailure(thrown, names);
    return { status: error.status, error };
  }
}
