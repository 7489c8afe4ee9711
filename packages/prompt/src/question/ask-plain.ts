import { type Output, print, readPlainLine } from "@ttykit/terminal";
import { abortable } from "../abortable";
import { hasLiveTasks } from "../output/board";
import type { Stage } from "../stage";
import { excerpt, oneLine } from "../theme/layout";
import { type Asking, canGoBack, failure, type Outcome } from "./asking";

/** Asks with plain lines. A person is asked again after a mistake; a pipe gets exactly one line. */
export async function askPlain<Value>(asking: Asking<Value>): Promise<Outcome<Value>> {
  const { stage, behavior, wording } = asking;
  const attended = stage.input.isTTY === true;
  const say = (text: string) => print(stage.plain(text), { output: stage.output });
  let listed = "";
  for (;;) {
    const listing = behavior.listing?.(stage.columns - 2) ?? [];
    const rows = listing.map((row) => `  ${row}`).join("\n");
    if (rows !== "" && rows !== listed) say(`${wording.message}\n${rows}`);
    listed = rows;

    const line = await readAnswer(asking, promptFor(asking, attended, rows !== ""));
    if (line === null) return "ended";
    if (attended && line === "<" && canGoBack(asking)) {
      if (!behavior.back) return "back";
      behavior.back();
      continue;
    }

    const verdict = await abortable(asking.judge.line(line), asking.signal);
    if ("value" in verdict) return verdict;
    const error = "error" in verdict ? verdict.error : undefined;
    if (!attended) throw failure("INVALID_ANSWER", wording, error ?? stage.look.messages.invalid);
    if (error !== undefined) say(wording.help ? `${error}\n${wording.help}` : error);
  }
}

function promptFor<Value>(asking: Asking<Value>, attended: boolean, listed: boolean): string {
  const { stage, behavior, wording, shownDefault } = asking;
  const { messages } = stage.look;
  const back = attended && canGoBack(asking) && messages.plainBackHint;
  const hints = [behavior.hint?.(), back].filter(Boolean).join("; ");
  const parts = [
    listed ? messages.choose : wording.message,
    hints && `(${hints})`,
    shownDefault && !behavior.back && `[${excerpt(shownDefault)}]`,
  ];
  return punctuate(stage, parts.filter(Boolean).join(" "));
}

/** Ends the text with a colon, unless it has punctuation of its own, and a space. */
export function punctuate(stage: Stage, text: string): string {
  const trimmed = stage.plain(text).trimEnd();
  return /[:?>：？]$/.test(oneLine(trimmed)) ? `${trimmed} ` : `${trimmed}: `;
}

/** Always leaves the output at the start of a line. */
async function readAnswer<Value>(asking: Asking<Value>, prompt: string): Promise<string | null> {
  const { stage, behavior, signal } = asking;
  const { input, output } = stage;
  // A spinner would draw over half a line, so the question is then printed along with its answer.
  const deferred = hasLiveTasks(output);
  if (!deferred) output.write(prompt);
  let line: string | null = null;
  try {
    line = await readPlainLine({ input, signal, echo: !behavior.secret });
    return line;
  } catch (error) {
    if ((error as { code?: string } | undefined)?.code !== "LINE_TOO_LONG") throw error;
    throw failure("INVALID_ANSWER", asking.wording, (error as Error).message, error);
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
