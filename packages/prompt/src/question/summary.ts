import { PromptError } from "../errors";
import type { PromptIO } from "../io";
import { block, excerpt } from "../theme/layout";
import type { ActiveQuestion, QuestionText } from "./active-question";
import { punctuate } from "./ask-plain";
import { summarize } from "./frame";

/** Secrets all look alike afterwards, so that the screen does not keep their length. */
const SECRET_LENGTH = 8;

/** Leaves the question and its answer on the output. */
export function showAnswer<Value>(
  question: ActiveQuestion<Value>,
  answer: string,
  drawn: boolean,
): void {
  const { io, wording } = question;
  io.write(
    drawn ? answeredLines(question, answer) : [punctuate(io, wording.message) + excerpt(answer)],
  );
}

export function answeredLines<Value>(question: ActiveQuestion<Value>, answer: string): string[] {
  const { io, behavior, wording } = question;
  const { look } = io;
  const mask = behavior.line?.mask ?? look.symbols.mask;
  const shown = behavior.secret ? mask.repeat(SECRET_LENGTH) : summarize(look, answer);
  const mark = look.paint("success", look.symbols.done);
  return block(look, mark, wording.message, io.columns, shown || undefined);
}

export function showFailure(io: PromptIO, wording: QuestionText, error: unknown): void {
  const { look } = io;
  const timedOut = error instanceof PromptError && error.code === "TIMEOUT";
  const detail = timedOut ? look.messages.timedOut : look.messages.cancelled;
  const mark = look.paint("error", look.symbols.error);
  io.write(block(look, mark, wording.message, io.columns, detail));
}
