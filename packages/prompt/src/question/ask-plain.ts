import { errorCode } from "@ttykit/common";
import { type Output, print, readPlainLine } from "@ttykit/terminal";
import { abortable } from "../abortable";
import type { PromptIO } from "../io";
import { hasLiveTasks } from "../tasks/shared-frame";
import { excerpt, oneLine } from "../theme/layout";
import { type ActiveQuestion, canGoBack, type Outcome, questionError } from "./active-question";

/** Asks with plain lines. A person is asked again after a mistake; a pipe gets exactly one line. */
export async function askPlain<Value>(question: ActiveQuestion<Value>): Promise<Outcome<Value>> {
  const { io, behavior, wording } = question;
  const attended = io.input.isTTY === true;
  const say = (text: string) => print(io.plain(text), { output: io.output });
  let listed = "";
  for (;;) {
    const listing = behavior.listing?.(io.columns - 2) ?? [];
    const rows = listing.map((row) => `  ${row}`).join("\n");
    if (rows !== "" && rows !== listed) say(`${wording.message}\n${rows}`);
    listed = rows;

    const line = await readAnswer(question, promptFor(question, attended, rows !== ""));
    if (line === null) return "ended";
    const escaped = question.canCancel && line.endsWith("\x1b");
    if (escaped || (attended && line === "<" && canGoBack(question))) {
      if (!behavior.back) return "back";
      behavior.back();
      continue;
    }

    const verdict = await abortable(question.checker.line(line), question.signal);
    if ("value" in verdict) return verdict;
    const error = "error" in verdict ? verdict.error : undefined;
    if (!attended)
      throw questionError("INVALID_ANSWER", wording, error ?? io.look.messages.invalid);
    if (error !== undefined) say(wording.help ? `${error}\n${wording.help}` : error);
  }
}

function promptFor<Value>(
  question: ActiveQuestion<Value>,
  attended: boolean,
  listed: boolean,
): string {
  const { io, behavior, wording, shownDefault } = question;
  const { messages } = io.look;
  const back = attended && canGoBack(question) && messages.plainBackHint;
  const hints = [behavior.hint?.(), back].filter(Boolean).join("; ");
  const parts = [
    listed ? messages.choose : wording.message,
    hints && `(${hints})`,
    shownDefault && !behavior.back && `[${excerpt(shownDefault)}]`,
  ];
  return punctuate(io, parts.filter(Boolean).join(" "));
}

/** Ends the text with a colon, unless it has punctuation of its own, and a space. */
export function punctuate(io: PromptIO, text: string): string {
  const trimmed = io.plain(text).trimEnd();
  return /[:?>：？]$/.test(oneLine(trimmed)) ? `${trimmed} ` : `${trimmed}: `;
}

/** Always leaves the output at the start of a line. */
async function readAnswer<Value>(
  question: ActiveQuestion<Value>,
  prompt: string,
): Promise<string | null> {
  const { io, behavior, signal } = question;
  const { input, output } = io;
  // A spinner would draw over half a line, so the question is then printed along with its answer.
  const deferred = hasLiveTasks(output);
  if (!deferred) output.write(prompt);
  let line: string | null = null;
  try {
    line = await readPlainLine({ input, signal, echo: !behavior.secret });
    return line;
  } catch (error) {
    if (errorCode(error) !== "LINE_TOO_LONG") throw error;
    throw questionError("INVALID_ANSWER", question.wording, (error as Error).message, error);
  } finally {
    const echoed = input.isTTY && output.isTTY && !behavior.secret && line !== null;
    const shown = behavior.secret ? "" : excerpt(line ?? "");
    if (deferred) print(prompt + shown, { output });
    else if (!echoed) endLine(output, shown);
  }
}

const ignore = () => {};

/** The read may have ended because the terminal closed, and then this write fails too. */
function endLine(output: Output, text: string): void {
  output.write(`${text}\n`, (error) => error && output.once("error", ignore));
}
