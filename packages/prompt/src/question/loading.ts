import { InterruptError, takeTerminal } from "@ttykit/terminal";
import { abortable } from "../abortable";
import { animate, spinnerFrame } from "../output/animation";
import type { Stage } from "../stage";
import { beside, tail } from "../theme/layout";
import { failure, type Wording } from "./asking";
import { surround } from "./frame";

/** Shows the question while its kind loads. Keys typed meanwhile wait for the question proper. */
export async function whileLoading<Loaded>(
  work: Promise<Loaded>,
  stage: Stage,
  wording: Wording,
  controller: AbortController,
): Promise<Loaded> {
  const { look } = stage;
  const terminal = takeTerminal({
    input: stage.input,
    output: stage.output,
    view({ columns, rows }) {
      const { head, margin, foot } = surround(look, wording, {}, columns);
      const status = `${spinnerFrame(look)} ${look.paint("muted", look.messages.loading)}`;
      return { lines: tail([...stage.page, ...head, beside(margin, status), ...foot], rows) };
    },
    // Only Ctrl-C gets past a pause.
    onKey: () => controller.abort(new InterruptError()),
    onEnd: (error) => controller.abort(error ?? failure("END_OF_INPUT", wording)),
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
