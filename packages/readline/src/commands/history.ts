import { tokenize } from "@ttykit/shellwords";
import { createDraft, type Draft, draftOf, insert, replace } from "../buffer/draft";
import { advanceInLine, snap } from "../buffer/scan";
import { SHELL_OPERATORS } from "../completers/shell-word";
import { ReadlineError } from "../errors";
import {
  bell,
  type Command,
  type CommandCall,
  type Commands,
  type Direction,
  emit,
  isCommandMode,
  type Memory,
  type ReadContext,
  remember,
  type State,
} from "../state";

const LAST_WORD = Number.POSITIVE_INFINITY;

/** The place in history that is on show. The new line comes after the newest entry. */
export function position(state: State, { history }: ReadContext): number {
  return Math.min(state.entry ?? history.length, history.length);
}

/** Shows the line at a place in history, with any changes made to it during this read. */
export function showEntry(state: State, index: number, { history }: ReadContext): State {
  const entry = index < history.length ? index : undefined;
  const drafts = new Map(state.drafts);
  if (state.entry === undefined || state.undo || state.redo)
    drafts.set(state.entry, draftOf(state));
  else drafts.delete(state.entry);
  const draft = drafts.get(entry) ?? keptEdit(state, index, history.at(index) ?? "");
  const cursor = isCommandMode(state) ? 0 : draft.text.length;
  return { ...state, ...draft, cursor, entry, drafts, insertion: undefined };
}

/** The entry as an earlier read left it, unless another has taken its place since. */
function keptEdit({ memory }: State, index: number, entry: string): Draft {
  const edit = memory.edits?.get(index);
  let first = edit?.undo;
  while (first?.earlier) first = first.earlier;
  return edit && first?.text.toString() === entry ? edit : createDraft(entry);
}

/** What the editor remembers once a read is over. The entry that was on show goes back to what it was. */
export function memoryAfter({ memory, drafts, entry }: State, { settings }: ReadContext): Memory {
  if (!settings.keepEdits || !drafts) return memory;
  const edits = new Map(memory.edits);
  for (const [index, draft] of drafts) if (index !== undefined) edits.set(index, draft);
  if (entry !== undefined) edits.delete(entry);
  return { ...memory, edits };
}

function goTo(state: State, index: number, context: ReadContext): State {
  const clamped = Math.max(0, Math.min(index, context.history.length));
  if (clamped === position(state, context)) return bell(state);
  const shown = showEntry(state, clamped, context);
  if (!context.settings.preservePoint || state.cursor === state.text.length) return shown;
  return { ...shown, cursor: snap(shown.text, state.cursor) };
}

export function stepHistory(state: State, count: number, { context }: CommandCall): State {
  return goTo(state, position(state, context) + count, context);
}

/** Shows the nearest entry that matches and differs from the text, with the cursor on the match. */
export function findEntry(
  state: State,
  query: string,
  options: { direction: Direction; anchored: boolean },
  context: ReadContext,
): State | undefined {
  const { history } = context;
  const step = options.direction === "older" ? -1 : 1;
  const shown = state.entry === undefined ? undefined : history.at(state.entry);
  let from = position(state, context) + step;
  while (from >= 0 && from < history.length) {
    const match = history.search(query, {
      ...options,
      from,
      ignoreCase: context.settings.searchIgnoresCase,
    });
    if (!match) break;
    if (history.at(match.index) !== shown) {
      const found = showEntry(state, match.index, context);
      return { ...found, cursor: snap(found.text, match.offset) };
    }
    from = match.index + step;
  }
  return undefined;
}

function searchTyped(anchored: boolean): typeof stepHistory {
  return (state, count, { context, last }) => {
    const prefix = last?.kind === "prefix-search" ? last.prefix : state.text.slice(0, state.cursor);
    const direction = count < 0 ? "older" : "newer";
    let shown = state;
    for (let done = 0; done < Math.abs(count); done++) {
      const found = findEntry(shown, prefix, { direction, anchored }, context);
      if (!found) {
        shown = direction === "older" ? bell(shown) : goTo(shown, context.history.length, context);
        break;
      }
      shown = { ...found, cursor: anchored && prefix ? prefix.length : found.text.length };
    }
    const cursor = Math.min(shown.cursor, shown.text.length);
    return { ...shown, cursor, last: { kind: "prefix-search", prefix } };
  };
}

export const searchPrefix = searchTyped(true);
const searchSubstring = searchTyped(false);

/** A word of an entry as it was typed. They count from 0, or back from the last when negative. */
function wordOf(entry: number, word: number, { history }: ReadContext): string | undefined {
  const line = entry < 0 ? "" : (history.at(entry) ?? "");
  const tokens = tokenize(line, { operators: SHELL_OPERATORS });
  if (word === LAST_WORD) return tokens.at(-1)?.raw;
  return tokens.at(word < 0 ? word - 1 : word)?.raw;
}

const yankLastArgument: Command = (state, { context, count, explicit, last }) => {
  const { start, entry, word } =
    last?.kind === "yank-argument"
      ? { ...last, entry: Math.max(last.entry + (count < 0 ? 1 : -1), -1) }
      : {
          start: state.cursor,
          entry: position(state, context) - 1,
          word: explicit ? count : LAST_WORD,
        };
  const text = wordOf(entry, word, context);
  const yanked = replace(text === undefined ? bell(state) : state, start, state.cursor, text ?? "");
  // Stepping on to an older word is part of the same change.
  const undo = start < state.cursor ? state.undo : yanked.undo;
  return { ...yanked, undo, last: { kind: "yank-argument", start, entry, word } };
};

/** The state with `!!` and the like expanded in the text before `end`, or with the error. */
export function expandHistory(state: State, end: number, { history }: ReadContext): State {
  const typed = state.text.slice(0, end);
  try {
    const expanded = history.expand(typed);
    return expanded === typed ? state : replace(state, 0, end, expanded);
  } catch (error) {
    if (!(error instanceof ReadlineError)) throw error;
    return { ...state, error: error.message };
  }
}

/** Starts a read on the entry that `operate-and-get-next` chose in the one before. */
export function resumeHistory(state: State, context: ReadContext): State {
  const next = state.memory.nextEntry;
  if (!next) return state;
  const cleared = remember(state, { nextEntry: undefined });
  // Accepting the line may have trimmed the history, which moves every entry down.
  const from = Math.min(next.index, context.history.length - 1);
  const match = context.history.search(next.text, { from, direction: "older", anchored: true });
  return match ? showEntry(cleared, match.index, context) : cleared;
}

const fetchHistory: Command = (state, { context, count, explicit }) => {
  if (!explicit) return goTo(state, 0, context);
  return goTo(state, count < 0 ? context.history.length + count : count - 1, context);
};

export const recall: Commands = {
  "previous-history": (state, call) => stepHistory(state, -call.count, call),
  "next-history": (state, call) => stepHistory(state, call.count, call),
  "beginning-of-history": (state, { context }) => goTo(state, 0, context),
  "end-of-history": (state, { context }) => goTo(state, context.history.length, context),
  "fetch-history": fetchHistory,
  "vi-fetch-history": fetchHistory,
  "history-substring-search-backward": (state, call) => searchSubstring(state, -call.count, call),
  "history-substring-search-forward": (state, call) => searchSubstring(state, call.count, call),

  "yank-last-arg": yankLastArgument,
  "insert-last-argument": yankLastArgument,
  "yank-nth-arg"(state, { context, count }) {
    const word = wordOf(position(state, context) - 1, count, context);
    return word === undefined ? bell(state) : insert(state, word);
  },
  "vi-yank-arg"(state, { context, count, explicit }) {
    const word = wordOf(position(state, context) - 1, explicit ? count - 1 : LAST_WORD, context);
    if (word === undefined) return bell(state);
    const cursor = advanceInLine(state.text, state.cursor, 1);
    return insert<State>({ ...state, cursor, mode: "vi-insert" }, ` ${word}`);
  },

  "history-expand-line": (state, { context }) => expandHistory(state, state.text.length, context),
  "magic-space": (state, { context }) => insert(expandHistory(state, state.cursor, context), " "),

  "operate-and-get-next"(state, { context }) {
    const index = position(state, context) + 1;
    const text = context.history.at(index);
    const nextEntry = text === undefined ? undefined : { index, text };
    return emit(remember(state, { nextEntry }), { kind: "accept" });
  },
};
