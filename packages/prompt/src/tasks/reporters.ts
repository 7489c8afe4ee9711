import type { PromptIO } from "../io";
import { oneLine } from "../theme/layout";
import { noteWait } from "../waiting";
import { joinFrame } from "./shared-frame";
import type { Reporter, TaskState } from "./state";
import { finalLines, liveLines, pace } from "./view";

const REDRAW_TIME = 30;
/** So many starts and ends are drawn at once. A longer list is drawn only as often as a bar is. */
const PROMPT_MOVES = 200;

export function reportLive(io: PromptIO, tasks: readonly TaskState[]): Reporter {
  const part = joinFrame(io, (size) => liveLines(io.look, tasks, size));
  let drawnAt = 0;
  let moves = 0;
  let open = true;

  // The animation catches up with what is skipped here, unless the work starves its timer.
  function changed(): void {
    if (!open || performance.now() - drawnAt < REDRAW_TIME) return;
    drawnAt = performance.now();
    part.refresh();
  }

  return {
    moved() {
      noteWait(io.output);
      if (moves++ < PROMPT_MOVES) part.refresh();
      else changed();
    },
    changed,
    printed: changed,
    close() {
      if (!open) return;
      open = false;
      part.remove();
      io.write(finalLines(io.look, tasks, io.columns));
    },
  };
}

/** A log is spared the rate of work that has taken less than this many milliseconds. */
const WORTH_PACING = 3000;

/**
 * A log gets a line at each task's start and end, for each new message or quarter of a bar, and for
 * each line of output as it comes. Every line names its task, since several may run at once.
 */
export function reportPlain(io: PromptIO): Reporter {
  const { look } = io;
  const reported = new WeakMap<TaskState, string | number>();
  const milestone = ({ meter, message }: TaskState) =>
    meter ? Math.floor(meter.fraction * 4) % 4 : message;
  const path = ({ parent }: TaskState): string =>
    parent ? `${path(parent)}${oneLine(parent.title)} > ` : "";
  const say = (task: TaskState, text: string) => io.write([io.plain(path(task) + text)]);

  return {
    moved(task) {
      const { status, message, reason } = task;
      noteWait(io.output);
      reported.set(task, milestone(task));
      if (status === "running" || status === "waiting") return say(task, `${message}...`);
      const hasReason = reason && (status === "skipped" || !task.alone);
      say(task, `${message}: ${look.messages[status]}${hasReason ? ` (${oneLine(reason)})` : ""}`);
    },
    changed(task) {
      const { meter, message, title, startedAt = 0 } = task;
      if (milestone(task) === reported.get(task) || meter?.fraction === 1) return;
      reported.set(task, milestone(task));
      const text = task.alone || message === title ? message : `${title}: ${message}`;
      const rate = meter && performance.now() - startedAt >= WORTH_PACING && pace(look, meter);
      say(task, `${text}...${meter ? ` ${meter.percent}` : ""}${rate ? ` (${rate})` : ""}`);
    },
    printed: (task, line) => say(task, `${oneLine(task.title)} | ${line}`.trimEnd()),
    close() {},
  };
}
