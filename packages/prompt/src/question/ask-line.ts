import { type Bindings, type CustomCommand, createEditor, type Editor } from "@ttykit/readline";
import { abortable, follow } from "../abortable";
import { beside, excerpt, innerWidth } from "../theme/layout";
import { type Asking, canGoBack, type Outcome } from "./asking";
import { type Surround, surround } from "./frame";
import type { Verdict } from "./judge";

const ESCAPED = Symbol("escaped");

/** Asks with the line editor. The frame is erased at the end, whatever the outcome. */
export async function askLine<Value>(asking: Asking<Value>): Promise<Outcome<Value>> {
  const { input, output } = asking.stage;
  const history = asking.behavior.line?.history;
  const inMemory = Array.isArray(history);
  const editor = createEditor({ input, output, history: inMemory ? undefined : history });
  if (inMemory) editor.history.replace(history);
  try {
    for (;;) {
      const outcome = await readOnce(asking, editor);
      if (outcome === "again") continue;
      const newest = editor.history.at(-1);
      if (inMemory && newest !== undefined && newest !== history.at(-1)) history.push(newest);
      return outcome;
    }
  } finally {
    await editor.close();
  }
}

async function readOnce<Value>(
  asking: Asking<Value>,
  editor: Editor,
): Promise<Outcome<Value> | "again"> {
  const { stage, behavior, shownDefault } = asking;
  const { initial, placeholder, complete, mask, multiline } = behavior.line ?? {};
  const { controller, release } = follow(asking.signal);
  const frame = framer(asking);
  let verdict: Verdict<Value> | undefined;
  let escaped: "again" | "back" | undefined;

  function goBack(): void {
    escaped = behavior.back ? "again" : "back";
    behavior.back?.();
    controller.abort(ESCAPED);
  }

  // Otherwise Esc keeps its meaning in the editor. In vi, it is a second Esc that goes back.
  const escapeKey: Bindings = canGoBack(asking) ? { escape: goBack } : {};
  try {
    const line = await editor.readLine(({ error }) => frame(error).prompt, {
      signal: controller.signal,
      initial,
      placeholder: placeholder ?? (shownDefault && excerpt(shownDefault)),
      complete,
      mask: behavior.secret ? (mask ?? stage.look.symbols.mask) : mask,
      modeIndicator: "",
      continuationPrompt: ({ error }) => `${frame(error).margin}  `,
      hint: ({ error }) => frame(error).foot.join("\n"),
      isComplete: multiline === true ? (text) => text === "" || text.endsWith("\n") : undefined,
      bindings: {
        // In a one-line answer, Tab is a reach for completion, and not for a tab character.
        ...(complete || multiline ? {} : { tab: () => {} }),
        ...(editor.mode === "vi" ? {} : escapeKey),
        ...(multiline === "editor" ? openEditorFirst() : {}),
      },
      viBindings: escapeKey,
      async validate(text) {
        const answer = multiline ? text.replace(/\n$/, "") : text;
        verdict = await abortable(asking.judge.line(answer), controller.signal);
        return "error" in verdict ? verdict.error : undefined;
      },
      transcript: () => [],
    });
    if (line === null) return "ended";
    return verdict && "value" in verdict ? verdict : "again";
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

/** The editor asks for parts of the frame at every key, so the last one is kept. */
function framer<Value>(asking: Asking<Value>) {
  const { stage, behavior, wording } = asking;
  const { messages } = stage.look;
  const multiline = behavior.line?.multiline;
  const hints = [
    multiline === true && messages.multilineHint,
    multiline === "editor" && messages.editorHint,
    canGoBack(asking) && messages.backHint,
  ].filter((hint) => hint !== false);
  let last: (Surround & { prompt: string; key: string }) | undefined;

  return (error: string | undefined) => {
    const { columns, page } = stage;
    const aside = behavior.hint?.();
    const key = [columns, page.length, aside, error].join("\n");
    if (last?.key === key) return last;
    const around = surround(stage.look, wording, { error, aside, hints }, columns);
    const { head, margin } = around;
    const listing = behavior.listing?.(innerWidth(columns)) ?? [];
    const above = [...page, ...head, ...listing.map((row) => beside(margin, row))];
    const lead =
      listing.length > 0 ? `${stage.look.paint("accent", stage.look.symbols.pointer)} ` : "";
    last = { ...around, key, prompt: `${above.join("\n")}\n${margin}  ${lead}` };
    return last;
  };
}
