import { insert, joinChanges, type Revision } from "../buffer/draft";
import { advance, advanceInLine, between, type Range, snap } from "../buffer/scan";
import { firstNonBlank } from "../buffer/words";
import {
  bell,
  type Command,
  type Commands,
  type Insertion,
  type ReadContext,
  remember,
  repeated,
  type State,
} from "../state";
import { overwrite } from "./editing";

/** Makes a command the one that `.` repeats, as a rule only if it does not fail. */
export function repeatable(run: Command, when: "done" | "tried" = "done"): Command {
  return (state, call) => {
    const next = run(state, call);
    if (when === "done" && next.effects.length > state.effects.length) return next;
    return remember(next, { change: { run, count: call.count, register: call.register } });
  };
}

/** Says where undoing the latest change will leave the cursor. */
export function undoneAt(state: State, start: number): State {
  return { ...state, undo: state.undo && { ...state.undo, start } };
}

/** Typing that no command began, as at the start of a line, is an insertion like that of `i`. */
export function ensureInsertion(state: State): State {
  if (state.mode !== "vi-insert" || state.insertion) return state;
  return {
    ...state,
    insertion: { start: state.cursor, count: 1, base: state.undo, implied: true },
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
  const { insertion } = state;
  if (!insertion) return joinChanges(state, state.undo);
  // An edit that reached back past the start, as Ctrl-T does, may have left it inside a character.
  const start = snap(state.text, insertion.start);
  const inserted = state.text.slice(start, Math.max(start, state.cursor));
  const again = (insertion.opensLine ? "\n" : "") + inserted;
  const filled = enter(state, repeated(again, insertion.count - 1, context));
  return noteInserted(joinChanges(filled, insertion.base), insertion, inserted);
}

function noteInserted(state: State, { implied }: Insertion, inserted: string): State {
  if (implied && inserted === "") return state;
  const change = implied ? { run: insertHere, count: 1 } : state.memory.change;
  return remember(state, { change: change && { ...change, inserted } });
}

/** Moving away ends the stretch of typing that vi repeats, and starts another. */
export function followInsertion(before: State, after: State): State {
  const { insertion, text, cursor } = after;
  if (!insertion || insertion !== before.insertion) return after;
  const restarted = { ...insertion, start: cursor, count: 1 };
  if (text !== before.text || cursor === before.cursor || after.mode === "vi-replace") {
    return cursor < insertion.start ? { ...after, insertion: restarted } : after;
  }
  const noted = noteInserted(
    after,
    insertion,
    text.slice(snap(text, insertion.start), before.cursor),
  );
  return { ...noted, insertion: { ...restarted, implied: true } };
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

const insertHere: Command = (state, { count }) => startInsertion(state, state.undo, count);

function openLine(above: boolean): Command {
  return repeatable((state, { count }) => {
    const { text, cursor, undo } = state;
    const at = above ? text.lineStart(cursor) : text.lineEnd(cursor);
    const opened = undoneAt(insert({ ...state, cursor: at }, "\n"), cursor);
    const start = above ? at : at + 1;
    const insertion = { start, count, base: undo, opensLine: true };
    return { ...opened, cursor: start, mode: "vi-insert", insertion };
  });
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
  "vi-insertion-mode": repeatable(insertHere),
  "vi-append-mode": insertAt(({ text, cursor }) => advanceInLine(text, cursor, 1)),
  "vi-insert-beg": insertAt(({ text, cursor }) => firstNonBlank(text, cursor)),
  "vi-insert-line-start": insertAt(({ text, cursor }) => text.lineStart(cursor)),
  "vi-append-eol": insertAt(({ text, cursor }) => text.lineEnd(cursor)),
  "vi-replace": repeatable((state, { count }) => ({
    ...startInsertion(state, state.undo, count),
    mode: "vi-replace",
  })),
  "vi-open-line-below": openLine(false),
  "vi-open-line-above": openLine(true),
  "vi-visual-mode": select(false),
  "vi-visual-line-mode": select(true),

  "vi-redo"(state, call) {
    const { change } = state.memory;
    if (!change || state.mode === "vi-visual") return bell(state);
    const count = call.explicit ? call.count : change.count;
    // As in vim, repeating `"1p` goes on to `"2`.
    const register =
      change.register?.replace(/[1-8]/, (number) => String(Number(number) + 1)) ?? call.register;
    const changed = remember(change.run(state, { ...call, count, register }), {
      change: { ...change, count, register },
    });
    if (!changed.insertion) return changed;
    return enterNormalMode(enter(changed, change.inserted ?? ""), call.context);
  },
};
