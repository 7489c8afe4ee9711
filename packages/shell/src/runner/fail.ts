import { errorCode } from "@ttykit/common";
import { statusOf } from "../errors";
import { loadPrograms, loadReports } from "../load-deferred";
import type { ReportSettings } from "../report/report-error";
import type { Fail } from "../session/runner";

/** Ctrl-C in a question stops all that a real one would. */
export function createFail(settings: ReportSettings): Fail {
  return async (thrown, job, path = []) => {
    const { cancellation } = job;
    if (errorCode(thrown) === "INTERRUPTED") cancellation.abort(thrown);
    // However a handler words its reaction to the signal, the cause is the abort.
    const error = cancellation.aborted ? cancellation.reason : thrown;
    if (job.program?.takesFailures) return { status: statusOf(error), path, error };
    if (!job.json) await (await loadReports()).reportError(error, job, path, settings);
    else if (errorCode(error) !== "OUTPUT_CLOSED") {
      const { describeFailure, toJson } = await loadPrograms();
      job.session.err.print(toJson({ error: describeFailure(error, path) }));
    }
    return { status: statusOf(error), path, error };
  };
}
