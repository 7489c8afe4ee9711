import { graphemes } from "@ttykit/text";
import { between, type Range } from "../buffer/scan";
import { Text } from "../buffer/text";
import { selection } from "../commands/vi-modes";
import { unmatched } from "../commands/vi-motions";
import type { Highlight, ReadOptions } from "../options";
import type { Settings } from "../settings";
import type { State } from "../state";

/** What is drawn after the prompt. */
export interface Content {
  readonly text: Text;
  readonly cursor: number;
  readonly highlights: readonly Highlight[];
  readonly selection?: Range;
}

// A highlighter reads the whole text at every key, so a longer text is drawn plain.
const LONGEST_HIGHLIGHTED = 100_000;
// How much of a masked text is counted on each side of the cursor.
const LONGEST_MASKED = 10_000;

export function contentOf(
  state: State,
  { mask, highlight }: ReadOptions,
  settings: Settings,
): Content {
  const { text, cursor, search } = state;
  if (search?.kind === "line") {
    return { text: Text.of(search.query), cursor: search.query.length, highlights: [] };
  }
  if (mask !== undefined) {
    const hide = (start: number, end: number) =>
      mask.repeat(graphemes(text.slice(start, end)).length);
    const before = hide(cursor - LONGEST_MASKED, cursor);
    const after = hide(cursor, cursor + LONGEST_MASKED);
    return { text: Text.of(before + after), cursor: before.length, highlights: [] };
  }
  const highlights =
    highlight && text.length <= LONGEST_HIGHLIGHTED ? highlight(text.toString()) : [];
  return { text, cursor, highlights, selection: selected(state, settings) };
}

function selected(state: State, { showRegion, blinkParen }: Settings): Range | undefined {
  const { cursor, search } = state;
  if (blinkParen && state.last?.kind === "typed") return openingBracket(state);
  if (showRegion === false && state.mode !== "vi-visual") return undefined;
  if (search?.kind === "incremental" && !search.failed) {
    return { start: cursor, end: cursor + search.query.length };
  }
  if (state.mode === "vi-visual") return selection(state);
  return state.last?.kind === "region" ? between(cursor, state.mark) : undefined;
}

/** The bracket that the one before the cursor closes. */
function openingBracket({ text, cursor }: State): Range | undefined {
  const close = text.at(cursor - 1);
  const [open] = ["()", "[]", "{}"].find((pair) => pair[1] === close) ?? [];
  const start = open && unmatched(text, cursor - 1, -1, open, close);
  return typeof start === "number" ? { start, end: start + 1 } : undefined;
}
