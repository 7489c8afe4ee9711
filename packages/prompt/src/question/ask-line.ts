import {
  type Bindings,
  type CustomCommand,
  createEditor,
  type Editor,
  type EditState,
} from "@ttykit/readline";
import { print, terminalSize } from "@ttykit/terminal";
import { abortable, followSignal } from "../abortable";
import { bar, beside, excerpt, innerWidth } from "../theme/layout";
import { type ActiveQuestion, escapeHint, type Outcome } from "./active-question";
import type { Verdict } from "./answer-checker";
import { type QuestionFrame, questionFrame } from "./frame";

const ESCAPED = Symbol("escaped");

/** The question goes on with an empty line, under this error until something is typed. */
interface Again {
  error?: string;
}

/** Asks with the line editor. The frame is erased at the end, whatever the outcome. */
export async function askLine<Value>(question: ActiveQuestion<Value>): Promise<Outcome<Value>> {
  const { input, output, captureOutput } = question.io;
  const history = question.behavior.line?.history;
  const inMemory = Array.isArray(history);
  const editor = createEditor({
    input,
    output,
    captureOutput,
    history: inMemory ? undefined : history,
  });
  if (inMemory) editor.history.replace(history);
  try {
    let refusal: string | undefined;
    for (;;) {
      const outcome: Outcome<Value> | Again = await readOnce(question, editor, refusal);
      if (typeof outcome === "object" && !("value" in outcome)) {
        refusal = outcome.error;
        continue;
      }
      const newest = editor.history.at(-1);
      if (inMemory && newest !== undefined && newest !== history.at(-1)) history.push(newest);
      return outcome;
    }
  } finally {
    await editor.close();
  }
}

async function readOnce<Value>(
  question: ActiveQuestion<Value>,
  editor: Editor,
  refusal: string | undefined,
): Promise<Outcome<Value> | Again> {
  const { io, behavior, shownDefault } = question;
  const { initial, placeholder, complete, mask, multiline } = behavior.line ?? {};
  const { controller, release } = followSignal(question.signal);
  const draw = cachedFrame(question, !printTallListing(question));
  const frame = (state: EditState) =>
    draw(state.error ?? (refusal !== undefined && state.text === "" ? refusal : undefined));
  let verdict: Verdict<Value> | undefined;
  let escaped: Again | "back" | undefined;

  function goBack(): void {
    escaped = behavior.back ? {} : "back";
    behavior.back?.();
    controller.abort(ESCAPED);
  }

  // Otherwise Esc keeps its meaning in the editor. In vi, it is a second Esc that goes back.
  const escapeKey: Bindings = escapeHint(question) !== false ? { escape: goBack } : {};
  try {
    const line = await editor.readLine((state) => frame(state).prompt, {
      signal: controller.signal,
      initial,
      placeholder: placeholder ?? (behavior.back ? undefined : excerpt(shownDefault ?? "")),
      complete,
      mask: behavior.secret ? (mask ?? io.look.symbols.mask) : mask,
      modeIndicator: "",
      margin: `${bar(io.look, "accent")}  `,
      continuationPrompt: (state) => `${frame(state).margin}  `,
      hint: (state) => frame(state).foot.join("\n"),
      isComplete: multiline === true ? (text) => text === "" || text.endsWith("\n") : undefined,
      bindings: {
        // In a one-line answer, Tab is a reach for completion, and not for a tab character.
        ...(complete || multiline ? {} : { tab: () => {} }),
        ...(editor.mode === "vi" ? {} : escapeKey),
        ...(multiline === "editor" ? openEditorFirst() : {}),
      },
      viBindings: escapeKey,
      async validate(text) {
        // The empty line that finishes, or the line end that came with a paste.
        const answer = text.replace(/\n$/, "");
        verdict = await abortable(question.checker.line(answer), controller.signal);
        // A refused secret cannot be seen to be corrected, so it is typed afresh.
        return "error" in verdict && !behavior.secret ? verdict.error : undefined;
      },
      transcript: () => [],
    });
    if (line === null) return "ended";
    return verdict === undefined || "again" in verdict ? {} : verdict;
  } catch (error) {
    if (escaped) return escaped;
    throw error;
  } finally {
    release();
  }
}

/** Enter opens `$EDITOR` at first and after a refusal, and accepts what came back from it. */
function openEditorFirst(): Bindings {
  let edited = false;
  const enter: CustomCommand = (edit) => {
    const command = edited ? "accept-line" : "edit-command-line";
    edited = !edited;
    edit.run(command);
  };
  return { enter, "ctrl+j": enter };
}

/** The rows that a question with a listing needs besides: a spacer, the message, input and a foot. */
const FRAME_ROWS = 4;

/** A listing taller than the screen is printed for good, so that it can be scrolled back to. */
function printTallListing<Value>({ io, behavior }: ActiveQuestion<Value>): boolean {
  const { columns, rows } = terminalSize(io.output);
  const listing = behavior.listing?.(innerWidth(columns)) ?? [];
  if (listing.length === 0 || listing.length + FRAME_ROWS <= rows) return false;
  const lines = ["", ...listing].map((row) => beside(bar(io.look), row));
  print(lines.join("\n"), { output: io.output });
  return true;
}

/** The editor asks for parts of the frame at every key, so the last one is kept. */
function cachedFrame<Value>(question: ActiveQuestion<Value>, withListing: boolean) {
  const { io, behavior, wording } = question;
  const { messages } = io.look;
  const multiline = behavior.line?.multiline;
  const hints = [
    multiline === true && messages.multilineHint,
    multiline === "editor" && messages.editorHint,
    escapeHint(question),
  ].filter((hint) => hint !== false);
  let last: (QuestionFrame & { prompt: string; key: string }) | undefined;

  return (error: string | undefined) => {
    const { columns, page } = io;
    const aside = behavior.hint?.();
    const key = [columns, page.length, aside, error].join("\n");
    if (last?.key === key) return last;
    const around = questionFrame(io.look, wording, { error, aside, hints }, columns);
    const { head, margin } = around;
    const listing = (withListing && behavior.listing?.(innerWidth(columns))) || [];
    const above = [...page, ...head, ...listing.map((row) => beside(margin, row))];
    const lead = listing.length > 0 ? `${io.look.paint("accent", io.look.symbols.pointer)} ` : "";
    last = { ...around, key, prompt: `${above.join("\n")}\n${margin}  ${lead}` };
    return last;
  };
}
