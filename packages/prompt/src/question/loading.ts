import { InterruptError, takeTerminal } from "@ttykit/terminal";
import { abortable } from "../abortable";
import type { PromptIO } from "../io";
import { animate, spinnerFrame } from "../output/animation";
import { beside, tail } from "../theme/layout";
import { type QuestionText, questionError } from "./active-question";
import { questionFrame } from "./frame";
import { takesKeysBack } from "./trailing-keys";

/** Shows the question while its kind loads. Keys typed meanwhile wait for the question proper. */
export async function whileLoading<Loaded>(
  work: Promise<Loaded>,
  io: PromptIO,
  wording: QuestionText,
  controller: AbortController,
  escapeCancels: boolean,
): Promise<Loaded> {
  const { look, input } = io;
  let typed = "";
  const terminal = takeTerminal({
    input,
    output: io.output,
    captureOutput: io.captureOutput,
    view({ columns, rows }) {
      const { head, margin, foot } = questionFrame(look, wording, {}, columns);
      const status = `${spinnerFrame(look)} ${look.paint("muted", look.messages.loading)}`;
      return { lines: tail([...io.page, ...head, beside(margin, status), ...foot], rows) };
    },
    onKey({ name, raw }) {
      if (name === "ctrl+c") controller.abort(new InterruptError());
      else if (name === "escape") controller.abort(questionError("CANCELLED", wording));
      else typed += raw;
    },
    onEnd: (error) => controller.abort(error ?? questionError("END_OF_INPUT", wording)),
  });
  // Only Ctrl-C gets past a pause.
  if (!(escapeCancels && takesKeysBack(input))) terminal.pause();
  const stop = animate(() => terminal.refresh());
  try {
    return await abortable(work, controller.signal);
  } finally {
    stop();
    terminal.close();
    if (typed && !controller.signal.aborted && input.readable) input.unshift(typed, "utf8");
  }
}
