import { errorCode } from "@ttykit/common";
import { statusOf } from "../errors";
import { loadDeferred } from "../load-deferred";
import type { ReportSettings } from "../report/report-error";
import type { Fail } from "../session/runner";

/** Ctrl-C in a question stops all that a real one would. */
export function createFail(settings: ReportSettings): Fail {
  return async (thrown, job, path = []) => {
    const { cancellation } = job;
    if (errorCode(thrown) === "INTERRUPTED") cancellation.abort(thrown);
    // However a handler words its reaction to the signal, the cause is the abort.
    const error = cancellation.aborted ? cancellation.reason : thrown;
    await (await loadDeferred()).reportError(error, job, path, settings);
    return { status: statusOf(error), path, error };
  };
}
