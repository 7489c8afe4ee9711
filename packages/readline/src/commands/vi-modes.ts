import { insert, joinChanges, type Revision } from "../buffer/draft";
import { advance, advanceInLine, between, type Range, snap } from "../buffer/scan";
import { firstNonBlank } from "../buffer/words";
import {
  bell,
  type Command,
  type Commands,
  type ReadContext,
  remember,
  repeated,
  type State,
} from "../state";
import { overwrite } from "./editing";

/** Makes a command the one that `.` repeats, whenever it changes the text or starts to. */
export function repeatable(run: Command): Command {
  return (state, call) => {
    const next = run(state, call);
    if (next.text === state.text && !next.insertion) return next;
    return remember(next, { change: { run, count: call.count } });
  };
}

/** Starts an insertion. All changes since `base` will be undone together. */
export function startInsertion(state: State, base: Revision | undefined, count = 1): State {
  return { ...state, mode: "vi-insert", insertion: { start: state.cursor, count, base } };
}

function enter(state: State, text: string): State {
  return state.mode === "vi-replace" ? overwrite(state, text) : insert(state, text);
}

function finishInsertion(state: State, context: ReadContext): State {
  const { insertion, memory } = state;
  if (!insertion) return joinChanges(state, state.undo);
  // An edit that reached back past the start, as Ctrl-T does, may have left it inside a character.
  const start = snap(state.text, insertion.start);
  const inserted = state.text.slice(start, Math.max(start, state.cursor));
  const filled = enter(state, repeated(inserted, insertion.count - 1, context));
  const change = memory.change && { ...memory.change, inserted };
  return remember(joinChanges(filled, insertion.base), { change });
}

function enterNormalMode(state: State, context: ReadContext): State {
  if (state.mode === "vi-normal" || state.mode === "vi-visual") {
    return { ...state, mode: "vi-normal" };
  }
  const finished = finishInsertion(state, context);
  const cursor = advanceInLine(finished.text, finished.cursor, -1);
  return { ...finished, cursor, mode: "vi-normal", insertion: undefined, overwrite: false };
}

/** What visual mode has selected, which includes the characters under both its ends. */
export function selection({ text, cursor, mark, selectsLines }: State): Range {
  const { start, end } = between(cursor, mark);
  if (selectsLines) return { start: text.lineStart(start), end: text.lineEnd(end) };
  return { start, end: advance(text, end, 1) };
}

function insertAt(place: (state: State) => number): Command {
  return repeatable((state, { count }) =>
    startInsertion({ ...state, cursor: place(state) }, state.undo, count),
  );
}

function select(selectsLines: boolean): Command {
  return (state) => {
    if (state.mode !== "vi-visual") {
      return { ...state, mode: "vi-visual", mark: state.cursor, selectsLines };
    }
    const mode = state.selectsLines === selectsLines ? "vi-normal" : "vi-visual";
    return { ...state, mode, selectsLines };
  };
}

export const viModes: Commands = {
  "vi-movement-mode": (state, { context }) => enterNormalMode(state, context),
  "vi-insertion-mode": insertAt(({ cursor }) => cursor),
  "vi-append-mode": insertAt(({ text, cursor }) => advanceInLine(text, cursor, 1)),
  "vi-insert-beg": insertAt(({ text, cursor }) => firstNonBlank(text, cursor)),
  "vi-append-eol": insertAt(({ text, cursor }) => text.lineEnd(cursor)),
  "vi-replace": repeatable((state, { count }) => ({
    ...startInsertion(state, state.undo, count),
    mode: "vi-replace",
  })),
  "vi-open-line-below": repeatable((state) => {
    const opened = insert({ ...state, cursor: state.text.lineEnd(state.cursor) }, "\n");
    return startInsertion(opened, state.undo);
  }),
  "vi-open-line-above": repeatable((state) => {
    const cursor = state.text.lineStart(state.cursor);
    return startInsertion({ ...insert({ ...state, cursor }, "\n"), cursor }, state.undo);
  }),
  "vi-visual-mode": select(false),
  "vi-visual-line-mode": select(true),

  "vi-redo"(state, call) {
    const { change } = state.memory;
    if (!change) return bell(state);
    const count = call.explicit ? call.count : change.count;
    const changed = remember(change.run(state, { ...call, count }), {
      change: { ...change, count },
    });
    if (!changed.insertion) return changed;
    return enterNormalMode(enter(changed, change.inserted ?? ""), call.context);
  },
};
