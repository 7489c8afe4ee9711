import { snap } from "./scan";
import { Text } from "./text";

/** The text as it was before a change, and the range of it that the change replaced. */
export interface Revision {
  readonly text: Text;
  readonly start: number;
  readonly end: number;
  /** Where a run of typing has reached. More typing there joins this revision. */
  readonly typedTo?: number;
  readonly earlier?: Revision;
}

/** A text being edited, with its cursor, mark and changes. */
export interface Draft {
  readonly text: Text;
  readonly cursor: number;
  readonly mark: number;
  readonly undo: Revision | undefined;
  readonly redo: Revision | undefined;
}

// As in GNU readline, one undo takes back at most this much typing.
const TYPING_PER_UNDO = 20;

export function createDraft(text: string): Draft {
  return { text: Text.of(text), cursor: text.length, mark: 0, undo: undefined, redo: undefined };
}

export function draftOf({ text, cursor, mark, undo, redo }: Draft): Draft {
  return { text, cursor, mark, undo, redo };
}

/** Replaces a range as one undoable change, and leaves the cursor after the new text. */
export function replace<D extends Draft>(draft: D, start: number, end: number, text: string): D {
  if (start === end && text === "") return { ...draft, cursor: start };
  const cursor = start + text.length;
  const changed = draft.text.replace(start, end, text);
  const mark = draft.mark <= start ? draft.mark : Math.max(start, draft.mark + cursor - end);
  return {
    ...draft,
    text: changed,
    cursor,
    // A mark that was inside the range may now be inside a character.
    mark: mark > start && mark < cursor ? snap(changed, mark) : mark,
    undo: { text: draft.text, start, end, earlier: draft.undo },
    redo: undefined,
  };
}

export function insert<D extends Draft>(draft: D, text: string): D {
  return replace(draft, draft.cursor, draft.cursor, text);
}

/** Like `insert`, but joins the typing just before it in one undoable change. */
export function type<D extends Draft>(draft: D, text: string): D {
  const typed = insert(draft, text);
  const { undo } = draft;
  const joins = undo?.typedTo === draft.cursor && draft.cursor - undo.start < TYPING_PER_UNDO;
  const revision = joins ? undo : typed.undo;
  return { ...typed, undo: revision && { ...revision, typedTo: typed.cursor } };
}

/** Makes one undoable change of all those made since `base` was the newest. */
export function joinChanges<D extends Draft>(draft: D, base: Revision | undefined): D {
  let first = draft.undo;
  while (first && first !== base && first.earlier !== base) first = first.earlier;
  const undo = first ?? draft.undo;
  return { ...draft, undo: undo?.typedTo === undefined ? undo : { ...undo, typedTo: undefined } };
}

/** Steps to the newest revision on one side, with the cursor at an `edge` of what that restores. */
export function travel<D extends Draft>(draft: D, side: "undo" | "redo", edge: "start" | "end"): D {
  const revision = draft[side];
  if (!revision) return draft;
  const { text, start, end, earlier } = revision;
  const other = side === "undo" ? "redo" : "undo";
  const inverse: Revision = {
    text: draft.text,
    start,
    end: Math.max(start, end + draft.text.length - text.length),
    earlier: draft[other],
  };
  const mark = snap(text, draft.mark);
  const cursor = snap(text, revision[edge]);
  return { ...draft, text, cursor, mark, [side]: earlier, [other]: inverse };
}
