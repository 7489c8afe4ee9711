import type { Size } from "@ttykit/terminal";
import { truncate, width } from "@ttykit/text";
import { spinnerFrame } from "../output/animation";
import { bar, beside, innerWidth, printable, wrapWhole } from "../theme/layout";
import type { Look } from "../theme/theme";
import { duration, type Meter } from "./meter";
import type { Status, TaskState } from "./state";

/** How much is shown of a tree that is live. */
interface Detail {
  outputLines: number;
  /** Tasks that are over hide their subtasks. */
  collapse: boolean;
  /** A run of tasks that are done, or waiting, is one line. */
  fold: boolean;
}

/** From the most to the least. The first that fits the screen is drawn. */
const DETAILS: readonly Detail[] = [
  { outputLines: 5, collapse: false, fold: false },
  { outputLines: 5, collapse: true, fold: false },
  { outputLines: 5, collapse: true, fold: true },
  { outputLines: 2, collapse: true, fold: true },
  { outputLines: 1, collapse: true, fold: true },
  { outputLines: 0, collapse: true, fold: true },
];

type Entry =
  | { depth: number; task: TaskState }
  | { depth: number; line: string }
  | { depth: number; status: Status; count: number };

/** A tree of tasks as it stands, with one row for each line. */
export function liveLines(look: Look, tasks: readonly TaskState[], size: Size): string[] {
  let entries: Entry[] = [];
  for (const detail of DETAILS) {
    entries = [];
    collect(tasks, 0, detail, entries);
    if (entries.length <= size.rows) break;
  }
  if (entries.length <= size.rows) return entries.map((entry) => draw(look, entry, size.columns));
  const first = entries.findIndex((entry) => "task" in entry && entry.task.status === "running");
  const shown = entries.slice(Math.max(0, first)).slice(0, Math.max(1, size.rows - 1));
  const more = look.paint("muted", look.messages.more(entries.length - shown.length));
  const lines = shown.map((entry) => draw(look, entry, size.columns));
  return [...lines, beside(bar(look), more)].slice(0, size.rows);
}

function collect(tasks: readonly TaskState[], depth: number, detail: Detail, entries: Entry[]) {
  const foldsAs = (task?: TaskState) => (task?.status === "skipped" ? "done" : task?.status);
  for (let index = 0; index < tasks.length; index++) {
    const task = tasks[index] as TaskState;
    const status = foldsAs(task);
    let count = 1;
    if (detail.fold && (status === "done" || status === "waiting")) {
      while (foldsAs(tasks[index + count]) === status) count++;
    }
    if (status && count > 1) {
      entries.push({ depth, status, count });
      index += count - 1;
      continue;
    }
    entries.push({ depth, task });
    if (status !== "done" || !detail.collapse) collect(task.children, depth + 1, detail, entries);
    for (const line of task.output?.recent(detail.outputLines) ?? []) entries.push({ depth, line });
  }
}

function draw(look: Look, entry: Entry, columns: number): string {
  const { paint, symbols, messages } = look;
  const { depth } = entry;
  const fit = (text: string, room: number) =>
    truncate(printable(text).replaceAll("\n", " "), room, { ellipsis: symbols.ellipsis });
  const room = innerWidth(columns) - depth * INDENT;
  if ("line" in entry) return under(look, depth, paint("muted", fit(entry.line, room)));
  if ("count" in entry) {
    const { status, count } = entry;
    const words = status === "done" ? `${count} ${messages.done}` : messages.more(count);
    return marked(look, depth, status, paint("muted", fit(words, room)));
  }
  const { task } = entry;
  const meter = task.status === "running" ? task.meter : undefined;
  const lead = meter ? gauge(look, meter, room) : "";
  const after = meter ? pace(look, meter) : remarks(look, task).join(", ");
  const aside = after && ` (${after})`;
  // The message gives way to a remark, but keeps enough to be known by.
  const spare = room - width(lead) - width(aside);
  const hasRoom = spare >= Math.min(width(task.message), LEAST_MESSAGE);
  const message = fit(task.message, hasRoom ? spare : room - width(lead));
  const text = task.status === "waiting" ? paint("muted", message) : message;
  const rest = meter && !hasRoom ? "" : fit(aside, room - width(lead + message));
  return marked(look, depth, task.status, lead + text + paint("muted", rest));
}

const INDENT = 2;
const LEAST_MESSAGE = 12;
const BAR_WIDTH = 30;

function gauge({ paint, symbols }: Look, meter: Meter, room: number): string {
  const cells = Math.max(0, Math.min(BAR_WIDTH, Math.floor(room / 2.5), Math.max(10, room - 57)));
  const filled = Math.floor(meter.fraction * cells);
  const done = paint("accent", symbols.progressDone.repeat(filled));
  const left = paint("bar", symbols.progressLeft.repeat(cells - filled));
  return `${done}${left} ${paint("muted", meter.percent.padStart(4))}  `;
}

/** The rate and the time left, once they are known. */
export function pace({ messages }: Look, meter: Meter): string {
  const known = meter.pace(performance.now());
  return known ? `${known.rate}, ${messages.timeLeft(known.left)}` : "";
}

/** Work that takes less than this many milliseconds is not timed. */
const WORTH_TIMING = 1000;

/** What follows a task's message: how it ended and why, and how long it has taken. */
function remarks({ messages }: Look, task: TaskState): string[] {
  const { status, reason, startedAt, endedAt = performance.now() } = task;
  if (status === "skipped") return [reason ? `${messages.skipped}: ${reason}` : messages.skipped];
  if (task.alone) return [];
  if (status === "stopped") return [messages.stopped];
  if (status === "failed") return reason ? [reason] : [];
  const time = endedAt - (startedAt ?? endedAt);
  return time >= WORTH_TIMING ? [duration(time)] : [];
}

function markOf(look: Look, status: Status): string {
  const { paint, symbols } = look;
  if (status === "running") return spinnerFrame(look);
  if (status === "done") return paint("success", symbols.done);
  if (status === "failed") return paint("error", symbols.error);
  if (status === "stopped") return paint("muted", symbols.error);
  return paint("muted", status === "skipped" ? symbols.moreBelow : symbols.separator);
}

function marked(look: Look, depth: number, status: Status, text: string): string {
  const mark = markOf(look, status);
  return depth === 0 ? beside(mark, text) : under(look, depth - 1, `${mark} ${text}`);
}

/** A line that starts where the message of a task at this depth does. */
function under(look: Look, depth: number, text: string): string {
  return beside(bar(look), text && " ".repeat(depth * INDENT) + text);
}

/** What stays on the screen: every task, and all the output of those that failed. Nothing is cut. */
export function finalLines(look: Look, tasks: readonly TaskState[], columns: number): string[] {
  const lines = [bar(look)];
  function add(task: TaskState, depth: number): void {
    const after = printable(remarks(look, task).join(", "));
    const text = printable(task.message) + look.paint("muted", after && ` (${after})`);
    for (const [index, row] of wrapWhole(text, innerWidth(columns) - depth * INDENT).entries()) {
      lines.push(index === 0 ? marked(look, depth, task.status, row) : under(look, depth, row));
    }
    for (const child of task.children) add(child, depth + 1);
    if (!task.output) return;
    const { dropped } = task.output.lines;
    if (dropped > 0)
      lines.push(under(look, depth, look.paint("muted", look.messages.dropped(dropped))));
    for (const line of task.output.lines.last()) lines.push(under(look, depth, printable(line)));
  }
  for (const task of tasks) add(task, 0);
  return lines;
}
