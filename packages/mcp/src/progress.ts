import type { Progress } from "@modelcontextprotocol/server";
import type { CallProgress } from "@ttykit/shell";

/**
 * The protocol has one number for a request, which must rise with every notice. A handler may show
 * several spinners and bars, so each starts where the last one ended. A bar is told at most once for
 * each percent, and whenever its message changes.
 */
export function progressReporter(tell: (progress: Progress) => void): (now: CallProgress) => void {
  let told = -1;
  let start = 0;
  let last: CallProgress | undefined;
  return (now) => {
    const { message, done, total } = now;
    const before = last;
    last = now;
    if (done === undefined || total === undefined) {
      told += 1;
      return tell({ progress: told, message });
    }
    const isSameBar = before?.done !== undefined && before.total === total && done >= before.done;
    if (!isSameBar) start = Math.floor(told) + 1;
    const percent = (amount = 0) => Math.floor((amount / total) * 100);
    const isNews = !isSameBar || percent(done) > percent(before.done) || message !== before.message;
    if (!isNews || start + done <= told) return;
    told = start + done;
    tell({ progress: told, total: start + Math.max(done, total), message });
  };
}
