import { type Frame, InterruptError, type Key, type Size, takeTerminal } from "@ttykit/terminal";
import { beside, innerWidth, tail } from "../theme/layout";
import type { Awaitable } from "../validation/types";
import { type Asking, canGoBack, type Outcome } from "./asking";
import { surround } from "./frame";
import { Habit, takesKeysBack } from "./habit";
import type { Accepted } from "./judge";
import { answeredLines } from "./summary";
import type { Reading, Widget, WidgetControls } from "./types";

/** Asks key by key. The frame is erased at the end, whatever the outcome. */
export function askWidget<Value>(
  asking: Asking<Value>,
  createWidget: (controls: WidgetControls) => Widget<Value>,
): Promise<Outcome<Value>> {
  const { stage, behavior, signal } = asking;
  return new Promise((resolve, reject) => {
    signal.throwIfAborted();
    let error: string | undefined;
    let open = true;
    /** Set while the question looks finished, and only waits for keys of habit. */
    let answered: Accepted<Value> | undefined;
    let habit: Habit | undefined;
    const widget = createWidget({
      refresh: () => queueMicrotask(() => open && terminal.refresh()),
      fail: (reason) => queueMicrotask(() => fail(reason)),
    });
    const terminal = takeTerminal({
      input: stage.input,
      output: stage.output,
      view: (size) =>
        answered ? drawAnswered(asking, answered.value, size) : draw(asking, widget, error, size),
      onKey,
      onEnd: (reason) => (reason === undefined ? finish(answered ?? "ended") : fail(reason)),
    });
    const abort = () => (answered ? finish(answered) : fail(signal.reason));
    signal.addEventListener("abort", abort);

    function close(): void {
      if (!open) return;
      open = false;
      signal.removeEventListener("abort", abort);
      terminal.close();
    }

    function finish(outcome: Outcome<Value>): void {
      const unused = open && habit?.close();
      close();
      if (unused && stage.input.readable) stage.input.unshift(unused, "utf8");
      resolve(outcome);
    }

    function fail(reason: unknown): void {
      habit?.close();
      close();
      reject(reason);
    }

    function onKey(key: Key): void {
      if (key.name === "ctrl+c") fail(new InterruptError());
      else if (habit) habit.offer(key);
      else if (key.name === "ctrl+d") finish("ended");
      else if (key.name === "ctrl+z") terminal.suspend();
      else if (key.name === "ctrl+l") terminal.clearScreen();
      else offer(key.name === "ctrl+j" ? { ...key, name: "enter" } : key);
    }

    function offer(key: Key): void {
      error = undefined;
      const reading = widget.onKey(key);
      if (reading) submit(reading, key).catch(fail);
      else if (key.name === "escape") goBack();
    }

    function goBack(): void {
      if (behavior.back) behavior.back();
      else if (asking.canGoBack) finish("back");
    }

    async function submit(pending: Awaitable<Reading<Value> | undefined>, key: Key): Promise<void> {
      terminal.pause();
      const reading = await pending;
      const verdict = reading && (await asking.judge.reading(reading));
      if (!open) return;
      if (verdict && "value" in verdict) {
        if (key.name === "enter" || !takesKeysBack(stage.input)) return finish(verdict);
        answered = verdict;
        habit = new Habit(key, behavior.format(verdict.value), () => finish(verdict));
      }
      if (verdict && "error" in verdict) error = verdict.error;
      terminal.refresh();
      terminal.resume();
    }
  });
}

function drawAnswered<Value>(asking: Asking<Value>, value: Value, { rows }: Size): Frame {
  const lines = answeredLines(asking, asking.behavior.format(value));
  return { lines: [...tail(asking.stage.page, rows - lines.length), ...lines] };
}

function draw<Value>(
  asking: Asking<Value>,
  widget: Widget<Value>,
  error: string | undefined,
  size: Size,
): Frame {
  const { look, page } = asking.stage;
  const back = canGoBack(asking) ? [look.messages.backHint] : [];
  const hints = [...(widget.hints?.() ?? []), ...back];
  const { head, margin, foot } = surround(look, asking.wording, { error, hints }, size.columns);
  const rows = Math.max(1, size.rows - head.length - foot.length);
  const { lines, cursor } = widget.view({ columns: innerWidth(size.columns), rows });

  const own = [...head, ...lines.map((line) => beside(margin, line)), ...foot];
  const above = tail(page, size.rows - own.length);
  const line = above.length + head.length + (cursor?.line ?? 0);
  const frame = { lines: [...above, ...own] };
  if (!cursor) return frame;
  frame.lines[line] = `${margin}  ${lines[cursor.line] ?? ""}`;
  return { ...frame, cursor: { line, offset: margin.length + 2 + cursor.offset } };
}
