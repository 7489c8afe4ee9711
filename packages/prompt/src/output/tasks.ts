import { truncate, width } from "@ttykit/text";
import { abortable, followSignal } from "../abortable";
import { createIO, type PromptIO } from "../io";
import { type AddedRules, checkSettings } from "../options";
import { FORM, type ScopedSettings } from "../scope";
import type { PromptSettings } from "../settings";
import { beside, block, innerWidth, printable } from "../theme/layout";
import type { Look } from "../theme/theme";
import type { Awaitable } from "../validation/types";
import { spinnerFrame } from "./animation";
import { addTaskLine } from "./task-list";

/** What a spinner's `run` gets, to report on its work and to learn of an abort. */
export interface Task {
  /** Aborts with the `signal` option. */
  signal: AbortSignal;
  /** Changes the message. */
  update(message: string): void;
}

/** What a progress bar's `run` gets. */
export interface ProgressTask extends Task {
  /** Counts units of `total` as done. Default: 1. */
  advance(amount?: number): void;
}

/** The options of `spinner`. */
export interface SpinnerOptions<Result, Handle = Task> extends PromptSettings {
  /** Shown while the work runs. */
  message: string;
  /** The work. Its result, or its error, is the call's. */
  run(task: Handle): Awaitable<Result>;
  /** Left on the screen after success. Default: `message`. */
  done?: string | ((result: NoInfer<Result>) => string);
}

/** The options of `progress`. */
export interface ProgressOptions<Result> extends SpinnerOptions<Result, ProgressTask> {
  /** The units of work in all. */
  total: number;
}

const SPINNER_RULES: AddedRules<SpinnerOptions<unknown>> = { message: true, run: true, done: true };
const PROGRESS_RULES: AddedRules<ProgressOptions<unknown>> = {
  message: true,
  run: true,
  done: true,
  total: true,
};

/**
 * Shows a spinner while `run` works.
 *
 * @example
 * ```ts
 * import { spinner } from "@ttykit/prompt";
 *
 * const response = await spinner({
 *   message: "Fetching",
 *   run: ({ signal }) => fetch("https://example.com", { signal }),
 * });
 * console.log(response.status);
 * ```
 */
export function spinner<Result>(options: SpinnerOptions<Result>): Promise<Result> {
  checkSettings("spinner", options, SPINNER_RULES);
  return runTask(options, undefined);
}

/**
 * Shows a bar while `run` works and reports its advance.
 *
 * @example
 * ```ts
 * import { progress } from "@ttykit/prompt";
 *
 * const files = ["a.txt", "b.txt"];
 * await progress({
 *   message: "Copying",
 *   total: files.length,
 *   run(bar) {
 *     for (const file of files) {
 *       bar.update(`Copying ${file}`);
 *       bar.advance();
 *     }
 *   },
 * });
 * ```
 */
export async function progress<Result>(options: ProgressOptions<Result>): Promise<Result> {
  checkSettings("progress", options, PROGRESS_RULES);
  if (!(Number.isFinite(options.total) && options.total >= 0)) {
    throw new RangeError("total must be a number, 0 or more");
  }
  return runTask(options, options.total);
}

type TaskOptions<Result> = SpinnerOptions<Result, ProgressTask> & ScopedSettings;

interface Status {
  message: string;
  /** From 0 to 1. A spinner has none. */
  fraction: number | undefined;
}

interface Display {
  changed(): void;
  finish(ending: "done" | "failed", message: string): void;
}

async function runTask<Result>(options: TaskOptions<Result>, total: number | undefined) {
  if (typeof options.message !== "string" || typeof options.run !== "function") {
    throw new TypeError("A task needs a message and a run function");
  }
  options.signal?.throwIfAborted();
  const work = () => perform(options, total);
  return options[FORM]?.once(options.message, work) ?? work();
}

async function perform<Result>(options: TaskOptions<Result>, total: number | undefined) {
  const io = createIO(options);
  const status: Status = { message: options.message, fraction: total === undefined ? total : 0 };
  const display = (io.drawable ? showLive : showPlain)(io, status);
  const { controller, release } = followSignal(options.signal);
  let running = true;
  let count = 0;
  const task: ProgressTask = {
    signal: controller.signal,
    update(message) {
      status.message = message;
      if (running) display.changed();
    },
    advance(amount = 1) {
      if (!Number.isFinite(amount)) throw new RangeError("advance takes a finite number");
      count += amount;
      status.fraction = total ? Math.min(1, Math.max(0, count / total)) : 1;
      if (running) display.changed();
    },
  };
  try {
    const result = await abortable(options.run(task), controller.signal);
    const { done = options.message } = options;
    display.finish("done", typeof done === "string" ? done : done(result));
    return result;
  } catch (error) {
    display.finish("failed", status.message);
    throw error;
  } finally {
    running = false;
    release();
  }
}

const REDRAW_TIME = 30;

function showLive(io: PromptIO, status: Status): Display {
  const { look } = io;
  const line = addTaskLine(io, (columns) => taskLine(look, status, columns));
  let drawnAt = 0;
  return {
    // The animation catches up with what is skipped here, unless the work starves its timer.
    changed() {
      if (performance.now() - drawnAt < REDRAW_TIME) return;
      drawnAt = performance.now();
      line.refresh();
    },
    finish(ending, message) {
      line.remove();
      const mark =
        ending === "done"
          ? look.paint("success", look.symbols.done)
          : look.paint("error", look.symbols.error);
      io.write(block(look, mark, message, io.columns));
    },
  };
}

const BAR_WIDTH = 30;

function taskLine(look: Look, { message, fraction }: Status, columns: number): string {
  const { paint, symbols } = look;
  const room = innerWidth(columns);
  let gauge = "";
  if (fraction !== undefined) {
    const cells = Math.min(BAR_WIDTH, Math.floor(room / 2.5));
    const filled = Math.floor(fraction * cells);
    const done = paint("accent", symbols.progressDone.repeat(filled));
    const left = paint("bar", symbols.progressLeft.repeat(cells - filled));
    gauge = `${done}${left} ${paint("muted", percent(fraction).padStart(4))}  `;
  }
  const text = printable(message).replaceAll("\n", " ");
  const fitted = truncate(text, Math.max(0, room - width(gauge)), { ellipsis: symbols.ellipsis });
  return beside(spinnerFrame(look), gauge + fitted);
}

// The small addition keeps 29 of 100 from showing as 28%.
const percent = (fraction: number) => `${Math.floor(fraction * 100 + 1e-9)}%`;

/** A log gets a line at the start and the end, and one for each new message or quarter of a bar. */
function showPlain(io: PromptIO, status: Status): Display {
  const say = (text: string) => io.write([io.plain(text)]);
  const milestone = () =>
    status.fraction === undefined ? status.message : Math.floor(status.fraction * 4) % 4;
  let reported = milestone();
  say(`${status.message}...`);
  return {
    changed() {
      if (milestone() === reported || status.fraction === 1) return;
      reported = milestone();
      const { message, fraction } = status;
      say(fraction === undefined ? `${message}...` : `${message}... ${percent(fraction)}`);
    },
    finish: (ending, message) => say(`${message}: ${io.look.messages[ending]}`),
  };
}
