import { width } from "@ttykit/text";
import { display, styledLines } from "../display";
import type { EditState, Prompt, ReadOptions } from "../options";
import type { Settings } from "../settings";
import type { State } from "../state";

export interface Prompts {
  /** The prompt's lines above the text. */
  readonly head: readonly string[];
  readonly first: string;
  readonly continuation: string;
}

export function editState(state: State): EditState {
  let text: string | undefined;
  return {
    get text() {
      text ??= state.text.toString();
      return text;
    },
    cursor: state.cursor,
    mode: state.mode,
    error: state.error,
  };
}

export function resolvePrompt(prompt: Prompt | undefined, edit: EditState): string | undefined {
  return typeof prompt === "function" ? prompt(edit) : prompt;
}

/** A prompt that has room for one line only. */
export function oneLine(prompt: Prompt | undefined, edit: EditState): string | undefined {
  const text = resolvePrompt(prompt, edit);
  return text === undefined ? undefined : styledLines(text).join(" ");
}

/** The program's prompts, with `prefix` before the line that the text starts on. */
export function promptsFor(
  prompt: Prompt,
  prefix: string,
  edit: EditState,
  options: ReadOptions,
): Prompts {
  const head = styledLines(resolvePrompt(prompt, edit) ?? "");
  const first = prefix + (head.pop() ?? "");
  const continuation = oneLine(options.continuationPrompt, edit);
  if (continuation === undefined) return { head, first, continuation: " ".repeat(width(first)) };
  return { head, first, continuation: " ".repeat(width(prefix)) + continuation };
}

export function modeIndicator(edit: EditState, options: ReadOptions, settings: Settings): string {
  if (!(settings.showMode ?? edit.mode !== "emacs")) return "";
  const indicators = {
    emacs: settings.emacsIndicator,
    "vi-insert": settings.insertIndicator,
    "vi-normal": settings.normalIndicator,
    "vi-replace": "(rep) ",
    "vi-visual": "(vis) ",
  };
  return oneLine(options.modeIndicator ?? indicators[edit.mode], edit) ?? "";
}

/** What takes the prompt's place during a search or a numeric argument, as in GNU readline. */
export function transientPrompt({ search, argument, mode }: State): string | undefined {
  if (search?.kind === "line") return search.symbol;
  if (search) {
    const failed = search.failed ? "failed " : "";
    const reverse = search.direction === "older" ? "reverse-" : "";
    return `(${failed}${reverse}i-search)\`${display(search.query)}': `;
  }
  if (!argument || mode !== "emacs") return undefined;
  return `(arg: ${argument.negative ? "-" : ""}${argument.digits || argument.implied}) `;
}
