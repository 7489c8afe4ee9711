import type { BoxOptions } from "../box-options";
import { type Range, snap } from "../buffer/scan";
import type { Text } from "../buffer/text";
import type { State } from "../state";

/** A paste that was folded, and its token. */
export interface Paste {
  readonly text: string;
  readonly label: string;
}

const MOST_LINES = 10;
const MOST_CHARACTERS = 1000;

/** A range cut into folds, which have a label, and the text between them. */
export function partsOf(text: Text, start: number, end: number): (Range & { label?: string })[] {
  const parts: (Range & { label?: string })[] = [];
  let from = start;
  for (const fold of text.folds) {
    if (fold.end <= start || fold.start >= end) continue;
    if (fold.start > from) parts.push({ start: from, end: fold.start });
    parts.push(fold);
    from = fold.end;
  }
  if (from < end) parts.push({ start: from, end });
  return parts;
}

/** The paste with its token, if it is long enough to fold. */
export function longPaste(text: string, option: BoxOptions["foldPastes"]): Paste | undefined {
  if (!option) return undefined;
  const { lines = MOST_LINES, characters = MOST_CHARACTERS } = option === true ? {} : option;
  let count = text.endsWith("\n") ? 0 : 1;
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) count++;
  if (text === "" || (count <= lines && text.length <= characters)) return undefined;
  return { text, label: count > 1 ? `[${count} lines]` : `[${text.length} characters]` };
}

export function fold(state: State, start: number, { text: pasted, label }: Paste): State {
  const { text } = state;
  const end = start + pasted.length;
  if (text.folds.some((other) => other.start < end && other.end > start)) return state;
  const folds = [...text.folds, { start, end, label }].sort((a, b) => a.start - b.start);
  return { ...state, text: text.withFolds(folds) };
}

/**
 * Commands handle text as strings, which have no folds. So where a change has brought an earlier
 * paste back, from the kill ring, the history or an external editor, it is folded again.
 */
export function refold(before: State, after: State, pastes: readonly Paste[]): State {
  const { start, end } = addedRange(before, after);
  const fitting = pastes.filter(({ text }) => text.length <= end - start);
  if (fitting.length === 0) return after;
  const added = after.text.slice(start, end);
  let state = after;
  for (const paste of fitting.sort((a, b) => b.text.length - a.text.length)) {
    const { text } = paste;
    for (let at = added.indexOf(text); at >= 0; at = added.indexOf(text, at + text.length)) {
      state = fold(state, start + at, paste);
    }
  }
  return state;
}

function addedRange(before: State, { text, cursor, undo, entry }: State): Range {
  // Undo and redo bring back a text with the folds that it had.
  const restored = text === before.undo?.text || text === before.redo?.text;
  if (text === before.text || restored) return { start: 0, end: 0 };
  if (entry !== before.entry) return { start: 0, end: undo ? 0 : text.length };
  const growth = text.length - before.text.length;
  if (undo?.text === before.text) return { start: undo.start, end: undo.end + growth };
  return { start: Math.max(cursor - growth, 0), end: cursor + growth };
}

/** Keeps the cursor and the mark out of folds. A search that has found its text in one opens it. */
export function leaveFolds(state: State): State {
  const { text, cursor, mark, search } = state;
  if (text.folds.length === 0) return state;
  const found = search?.kind === "incremental" && search.query !== "" && text.foldAt(cursor);
  const shown = found ? text.withFolds(text.folds.filter((other) => other !== found)) : text;
  const outside = (offset: number) => (shown.foldAt(offset) ? snap(shown, offset) : offset);
  return { ...state, text: shown, cursor: outside(cursor), mark: outside(mark) };
}
