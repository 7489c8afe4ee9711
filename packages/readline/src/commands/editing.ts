import { insert, replace, travel, type } from "../buffer/draft";
import { advance, advanceInLine, between, skipBackward, skipForward } from "../buffer/scan";
import { acrossWords, isAlphanumeric, isBlank, isSpace, not } from "../buffer/words";
import {
  bell,
  type Command,
  type CommandCall,
  type Commands,
  emit,
  isCommandMode,
  repeated,
  type State,
} from "../state";
import { killTo } from "./kill-ring";

const overwrites = (state: State) => state.overwrite === true || state.mode === "vi-replace";

/** Writes `text` over as many characters of the line as it has. */
export function overwrite(state: State, text: string): State {
  const end = advanceInLine(state.text, state.cursor, [...text].length);
  return replace(state, state.cursor, end, text);
}

export function typeText(state: State, text: string, { count, context, last }: CommandCall): State {
  const typed = repeated(text, count, context);
  if (typed === "") return state;
  if (!overwrites(state)) {
    return { ...(count === 1 ? type : insert)(state, typed), last: { kind: "typed" } };
  }
  const character = state.text.slice(state.cursor, advanceInLine(state.text, state.cursor, 1));
  const earlier = last?.kind === "overwrote" ? last.overwritten : undefined;
  const overwritten = count === 1 ? { character, earlier } : undefined;
  return { ...overwrite(state, typed), last: { kind: "overwrote", overwritten } };
}

function deleteCharacters(state: State, count: number, call: CommandCall): State {
  const offset = advance(state.text, state.cursor, count);
  if (offset === state.cursor) return bell(state);
  if (call.explicit) return killTo(state, offset, call);
  const { start, end } = between(state.cursor, offset);
  return replace(state, start, end, "");
}

const deleteForward: Command = (state, call) => {
  if (call.key.name === "ctrl+d" && state.text.length === 0) return emit(state, { kind: "end" });
  return deleteCharacters(state, call.count, call);
};

const deleteBackward: Command = (state, call) => {
  if (!overwrites(state)) return deleteCharacters(state, -call.count, call);
  const start = advance(state.text, state.cursor, -1);
  const overwritten = call.last?.kind === "overwrote" ? call.last.overwritten : undefined;
  if (!overwritten) return { ...state, cursor: start };
  const restored = replace(state, start, state.cursor, overwritten.character);
  const last = { kind: "overwrote", overwritten: overwritten.earlier } as const;
  return { ...restored, cursor: start, last };
};

function changeCase(convert: (text: string) => string): Command {
  return (state, { count }) => {
    const { start, end } = between(state.cursor, acrossWords(state.text, state.cursor, count));
    return replace(state, start, end, convert(state.text.slice(start, end)));
  };
}

function capitalize(text: string): string {
  let inWord = false;
  return text.replace(/./gsu, (character) => {
    const converted = inWord ? character.toLowerCase() : character.toUpperCase();
    const isAccent = character >= "\u0300" && character <= "\u036f";
    if (!isAccent) inWord = isAlphanumeric(character);
    return converted;
  });
}

function revise(side: "undo" | "redo"): Command {
  return (state, { count }) => {
    if (!state[side]) return bell(state);
    let revised: State = { ...state, insertion: undefined };
    for (let done = 0; done < count && revised[side]; done++) {
      revised = travel(revised, side, isCommandMode(state) ? "start" : "end");
    }
    return revised;
  };
}

const undo = revise("undo");

const expandTilde: Command = (state, { context: { home } }) => {
  const start = skipBackward(state.text, state.cursor, not(isSpace));
  if (!home || !/^~(?:$|[\s/\\])/.test(state.text.slice(start, start + 2))) return bell(state);
  const cursor = Math.max(state.cursor, start + 1) + home.length - 1;
  return { ...replace(state, start, start + 1, home), cursor };
};

export const editing: Commands = {
  "self-insert": (state, call) => typeText(state, call.key.text || call.key.raw, call),
  "tab-insert": (state, call) => typeText(state, "\t", call),
  "insert-newline": (state) => insert(state, "\n"),
  "quoted-insert": (state, call) => ({
    ...state,
    awaiting: { take: (next, key) => typeText(next, key.text || key.raw, call), literal: true },
  }),
  "overwrite-mode": (state, { explicit, count }) => ({
    ...state,
    overwrite: explicit ? count > 0 : !state.overwrite,
  }),

  "delete-char": deleteForward,
  "backward-delete-char": deleteBackward,
  "forward-backward-delete-char": (state, call) =>
    (state.cursor === state.text.length ? deleteBackward : deleteForward)(state, call),
  "delete-char-or-list": (state, call) =>
    state.cursor > 0 && state.cursor === state.text.length
      ? emit(state, { kind: "complete", action: "list", again: false })
      : deleteForward(state, call),
  "delete-horizontal-space"(state) {
    const { text, cursor } = state;
    const start = skipBackward(text, cursor, isBlank);
    return replace(state, start, skipForward(text, cursor, isBlank), "");
  },

  "transpose-chars"(state, { count }) {
    const { text, cursor } = state;
    const atEnd = cursor === text.lineEnd(cursor);
    const middle = atEnd ? advanceInLine(text, cursor, -1) : cursor;
    const start = advanceInLine(text, middle, -1);
    if (start === middle || count <= 0) return bell(state);
    const end = advanceInLine(text, middle, count);
    return replace(state, start, end, text.slice(middle, end) + text.slice(start, middle));
  },

  "transpose-words"(state, { count }) {
    const { text } = state;
    const end = acrossWords(text, state.cursor, count);
    const second = acrossWords(text, end, -1);
    const start = acrossWords(text, second, -count);
    const gap = acrossWords(text, start, 1);
    if (start === second || second < gap) return bell(state);
    const swapped = text.slice(second, end) + text.slice(gap, second) + text.slice(start, gap);
    return replace(state, start, end, swapped);
  },

  "upcase-word": changeCase((text) => text.toUpperCase()),
  "downcase-word": changeCase((text) => text.toLowerCase()),
  "capitalize-word": changeCase(capitalize),

  "tilde-expand": expandTilde,
  "vi-tilde-expand": (state, call) => ({
    ...expandTilde(state, call),
    mode: state.mode === "emacs" ? "emacs" : "vi-insert",
  }),
  "vi-overstrike": (state, call) => ({
    ...typeText({ ...state, overwrite: true }, call.key.text, call),
    overwrite: state.overwrite,
  }),
  "vi-overstrike-delete": (state, call) => ({
    ...deleteBackward({ ...state, overwrite: true }, call),
    overwrite: state.overwrite,
  }),

  "insert-comment"(state, { explicit, context }) {
    const begin = context.settings.commentBegin;
    const lines = state.text.toString().split("\n");
    const removes = explicit && lines.every((line) => line.startsWith(begin));
    const toggled = lines.map((line) => (removes ? line.slice(begin.length) : begin + line));
    return emit(replace(state, 0, state.text.length, toggled.join("\n")), { kind: "accept" });
  },

  "unfold-paste"(state) {
    const { text, cursor } = state;
    if (text.folds.length === 0) return bell(state);
    const near = text.foldAt(cursor) ?? text.foldAt(cursor - 1);
    const folds = near ? text.folds.filter((fold) => fold !== near) : [];
    const undo = { text, start: cursor, end: cursor, earlier: state.undo };
    return { ...state, text: text.withFolds(folds), undo, redo: undefined };
  },

  undo,
  "vi-undo": undo,
  redo: revise("redo"),
  "revert-line": (state, call) => undo(state, { ...call, count: Number.POSITIVE_INFINITY }),
};
