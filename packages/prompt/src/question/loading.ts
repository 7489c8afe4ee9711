import { InterruptError, takeTerminal } from "@ttykit/terminal";
import { abortable } from "../abortable";
import type { PromptIO } from "../io";
import { animate, spinnerFrame } from "../output/animation";
import { beside, tail } from "../theme/layout";
import { type QuestionText, questionError } from "./active-question";
import { questionFrame } from "./frame";

/** Shows the question while its kind loads. Keys typed meanwhile wait for the question proper. */
export async function whileLoading<Loaded>(
  work: Promise<Loaded>,
  io: PromptIO,
  wording: QuestionText,
  controller: AbortController,
): Promise<Loaded> {
  const { look } = io;
  const terminal = takeTerminal({
    input: io.input,
    output: io.output,
    view({ columns, rows }) {
      const { head, margin, foot } = questionFrame(look, wording, {}, columns);
      const status = `${spinnerFrame(look)} ${look.paint("muted", look.messages.loading)}`;
      return { lines: tail([...io.page, ...head, beside(margin, status), ...foot], rows) };
    },
    // Only Ctrl-C gets past a pause.
    onKey: () => controller.abort(new InterruptError()),
    onEnd: (error) => controller.abort(error ?? questionError("END_OF_INPUT", wording)),
  });
  terminal.pause();
  const stop = animate(() => terminal.refresh());
  try {
    return await abortable(work, controller.signal);
  } finally {
    stop();
    terminal.close();
  }
}
