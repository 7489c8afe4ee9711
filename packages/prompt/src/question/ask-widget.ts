import { type Frame, InterruptError, type Key, type Size, takeTerminal } from "@ttykit/terminal";
import { beside, height, innerWidth, tail } from "../theme/layout";
import type { Awaitable } from "../validation/types";
import { type ActiveQuestion, escapeHint, type Outcome } from "./active-question";
import type { Accepted } from "./answer-checker";
import { questionFrame } from "./frame";
import { answeredLines } from "./summary";
import { TrailingKeys, takesKeysBack } from "./trailing-keys";
import type { Reading, Widget, WidgetControls } from "./types";

/** Asks key by key. The frame is erased at the end, whatever the outcome. */
export function askWidget<Value>(
  question: ActiveQuestion<Value>,
  createWidget: (controls: WidgetControls) => Widget<Value>,
): Promise<Outcome<Value>> {
  const { io, behavior, signal } = question;
  return new Promise((resolve, reject) => {
    signal.throwIfAborted();
    let error: string | undefined;
    let open = true;
    /** Set while the question looks finished, and only waits for trailing keys. */
    let answered: Accepted<Value> | undefined;
    let trailing: TrailingKeys | undefined;
    const widget = createWidget({
      refresh: () => queueMicrotask(() => open && terminal.refresh()),
      fail: (reason) => queueMicrotask(() => fail(reason)),
    });
    const terminal = takeTerminal({
      input: io.input,
      output: io.output,
      captureOutput: io.captureOutput,
      view: (size) =>
        answered
          ? drawAnswered(question, answered.value, size)
          : draw(question, widget, error, size),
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
      const unused = open && trailing?.close();
      close();
      if (unused && io.input.readable) io.input.unshift(unused, "utf8");
      resolve(outcome);
    }

    function fail(reason: unknown): void {
      trailing?.close();
      close();
      reject(reason);
    }

    function onKey(key: Key): void {
      if (key.name === "ctrl+c") fail(new InterruptError());
      else if (trailing) trailing.offer(key);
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
      else if (question.canGoBack || question.canCancel) finish("back");
    }

    async function submit(pending: Awaitable<Reading<Value> | undefined>, key: Key): Promise<void> {
      terminal.pause();
      const reading = await pending;
      const verdict = reading && (await question.checker.reading(reading));
      if (!open) return;
      if (verdict && "value" in verdict) {
        const isWhole = key.name === "enter" || widget.anyKey;
        if (isWhole || !takesKeysBack(io.input)) return finish(verdict);
        answered = verdict;
        trailing = new TrailingKeys(key, behavior.format(verdict.value), () => finish(verdict));
      }
      if (verdict && "error" in verdict) error = verdict.error;
      terminal.refresh();
      terminal.resume();
    }
  });
}

function drawAnswered<Value>(question: ActiveQuestion<Value>, value: Value, { rows }: Size): Frame {
  const lines = answeredLines(question, question.behavior.format(value));
  return { lines: [...tail(question.io.page, rows - lines.length), ...lines] };
}

function draw<Value>(
  question: ActiveQuestion<Value>,
  widget: Widget<Value>,
  error: string | undefined,
  size: Size,
): Frame {
  const { look, page } = question.io;
  const hints = [...(widget.hints?.() ?? []), escapeHint(question)].filter(
    (hint) => hint !== false,
  );
  const { head, margin, foot } = questionFrame(
    look,
    question.wording,
    { error, hints },
    size.columns,
  );
  const rows = Math.max(1, size.rows - height([...head, ...foot], size.columns));
  const { lines, cursor } = widget.view({ columns: innerWidth(size.columns), rows });

  const own = [...head, ...lines.map((line) => beside(margin, line)), ...foot];
  const above = tail(page, size.rows - own.length);
  const line = above.length + head.length + (cursor?.line ?? 0);
  const frame = { lines: [...above, ...own] };
  if (!cursor) return frame;
  frame.lines[line] = `${margin}  ${lines[cursor.line] ?? ""}`;
  return { ...frame, cursor: { line, offset: margin.length + 2 + cursor.offset } };
}
