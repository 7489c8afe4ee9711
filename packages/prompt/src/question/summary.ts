import { PromptError } from "../errors";
import type { Stage } from "../stage";
import { block, excerpt } from "../theme/layout";
import { punctuate } from "./ask-plain";
import type { Asking, Wording } from "./asking";
import { summarize } from "./frame";

/** Secrets all look alike afterwards, so that the screen does not keep their length. */
const SECRET_LENGTH = 8;

/** Leaves the question and its answer on the output. */
export function showAnswer<Value>(asking: Asking<Value>, answer: string, drawn: boolean): void {
  const { stage, wording } = asking;
  stage.write(
    drawn ? answeredLines(asking, answer) : [punctuate(stage, wording.message) + excerpt(answer)],
  );
}

export function answeredLines<Value>(asking: Asking<Value>, answer: string): string[] {
  const { stage, behavior, wording } = asking;
  const { look } = stage;
  const mask = behavior.line?.mask ?? look.symbols.mask;
  const shown = behavior.secret ? mask.repeat(SECRET_LENGTH) : summarize(look, answer);
  const mark = look.paint("success", look.symbols.done);
  return block(look, mark, wording.message, stage.columns, shown || undefined);
}

export function showFailure(stage: Stage, wording: Wording, error: unknown): void {
  const { look } = stage;
  const timedOut = error instanceof PromptError && error.code === "TIMEOUT";
  const detail = timedOut ? look.messages.timedOut : look.messages.cancelled;
  const mark = look.paint("error", look.symbols.error);
  stage.write(block(look, mark, wording.message, stage.columns, detail));
}
