import { graphemes } from "@ttykit/text";
import { joinChanges, replace } from "../buffer/draft";
import { advance, advanceInLine, between, skipForward } from "../buffer/scan";
import { firstNonBlank, isBlank, smallWords } from "../buffer/words";
import {
  awaitCharacter,
  bell,
  type Command,
  type Commands,
  type Operator,
  remember,
  repeated,
  type State,
} from "../state";
import { currentKill, killTo, pushKill } from "./kill-ring";
import type { Motion } from "./motion";
import { characters, lineBelow, lineEnd, move } from "./movement";
import { repeatable, selection, undoneAt } from "./vi-modes";
import { wordStart } from "./vi-motions";
import { convertCase, operate } from "./vi-operators";
import { readRegister } from "./vi-registers";

const wholeLines: Motion = ({ text, cursor, operator }, { count }) => {
  const last = lineBelow(text, cursor, count - 1);
  // bash ignores the count, which in its one line cannot be too large.
  if (count > 1 && last === text.lineStart(cursor) && text.isMultiline) return undefined;
  return {
    offset: operator?.name === "yank" ? Math.max(last, cursor) : firstNonBlank(text, last),
    lines: true,
  };
};

const upToCharacters: Motion = ({ text, cursor }, { count }) => ({
  offset: advanceInLine(text, cursor, count),
});

/** Operates on the selection. `.` then takes as much again from the cursor. */
function operateOnSelection(name: Operator, lines: boolean | undefined): Command {
  return (state, call) => {
    const { start, end } = selection({ ...state, selectsLines: lines });
    const selected = state.text.slice(start, end).split("\n");
    const size = graphemes(selected.at(-1) ?? "").length;
    const motion: Motion = ({ text, cursor }) => {
      const last = selected.length === 1 ? cursor : lineBelow(text, cursor, selected.length - 1);
      return {
        from: cursor,
        offset: lines ? last : advanceInLine(text, last, size),
        lines,
        exact: true,
      };
    };
    // vim starts whole lines at the cursor only if that is on the first of several.
    const cursor = lines && state.cursor < state.text.lineStart(state.mark) ? state.cursor : start;
    return operate(name, motion, call.count)({ ...state, cursor }, call);
  };
}

/** A command that acts on the selection in visual mode, and otherwise over a fixed motion. */
function shorthand(name: Operator, motion: Motion): Command {
  return (state, call) => {
    if (state.mode !== "vi-visual") return operate(name, motion)(state, call);
    const lines = state.selectsLines || /^[CDRSXY]$/.test(call.key.name);
    return operateOnSelection(name, lines)(state, call);
  };
}

function operator(name: Operator): Command {
  return (state, call) => {
    if (state.operator?.name === name) return move(wholeLines)(state, call);
    if (state.operator) return bell({ ...state, operator: undefined });
    const toLineEnd = ["delete", "change", "yank"].includes(name) && /^[A-Z]$/.test(call.key.name);
    if (state.mode === "vi-visual" || toLineEnd) return shorthand(name, lineEnd)(state, call);
    return { ...state, operator: { name, count: call.count, register: call.register } };
  };
}

function replaceWith(character: string): Command {
  const convert = (text: string) =>
    graphemes(text)
      .map((old) => (old === "\n" ? old : character))
      .join("");
  return repeatable((state, { count }) => {
    const { text, cursor } = state;
    const selects = state.mode === "vi-visual";
    const { start, end } = selects
      ? selection(state)
      : { start: cursor, end: advanceInLine(text, cursor, count) };
    if (end === start) return bell({ ...state, mode: "vi-normal" });
    const replaced = replace(state, start, end, convert(text.slice(start, end)));
    return {
      ...replaced,
      cursor: selects ? start : replaced.cursor - character.length,
      mode: "vi-normal",
    };
  });
}

function putLines(state: State, lines: string, before: boolean): State {
  const { text, cursor } = state;
  const at = before ? text.lineStart(cursor) : text.lineEnd(cursor);
  const put = replace(state, at, at, before ? lines : `\n${lines.slice(0, -1)}`);
  return { ...put, cursor: firstNonBlank(put.text, before ? at : at + 1) };
}

/** Leaves the cursor on the last character, or on the first of a text of several lines. */
function putCharacters(state: State, start: number, end: number, text: string): State {
  const put = replace(state, start, end, text);
  return { ...put, cursor: text.includes("\n") ? start : advance(put.text, put.cursor, -1) };
}

function putOverSelection(state: State, text: string, lines: boolean | undefined): State {
  const { start, end } = selection(state);
  const selectsLines = state.selectsLines && state.text.isMultiline;
  const killed = pushKill(
    { ...state, mode: "vi-normal" },
    state.text.slice(start, end),
    selectsLines,
  );
  if (!lines && !selectsLines) return putCharacters(killed, start, end, text);
  const inserted = selectsLines ? text.replace(lines ? /\n$/ : /^$/, "") : `\n${text}`;
  const put = replace(killed, start, end, inserted);
  return { ...put, cursor: firstNonBlank(put.text, selectsLines ? start : start + 1) };
}

function put(before: boolean): Command {
  return repeatable((state, { count, context, register }) => {
    const source = readRegister(state, register);
    if (!source || (source.text === "" && !source.lines)) return bell(state);
    const text = repeated(source.lines ? `${source.text}\n` : source.text, count, context);
    if (state.mode === "vi-visual") return putOverSelection(state, text, source.lines);
    if (source.lines) return undoneAt(putLines(state, text, before), state.cursor);
    const start = advanceInLine(state.text, state.cursor, before ? 0 : 1);
    const last = { kind: "put", start, end: start + text.length } as const;
    return { ...undoneAt(putCharacters(state, start, start, text), state.cursor), last };
  }, "tried");
}

const putOlder: Command = (state, { last }) => {
  const { kills, yankIndex } = state.memory;
  if (last?.kind !== "put" || kills.length === 0) return bell(state);
  const rotated = remember(state, { yankIndex: (yankIndex + 1) % kills.length });
  const text = currentKill(rotated) ?? "";
  return {
    ...putCharacters(rotated, last.start, last.end, text),
    last: { ...last, end: last.start + text.length },
  };
};

/** Joins lines, as `J` does with a space in place of the indentation, and `gJ` as they are. */
function join(spaced: boolean): Command {
  return repeatable((state, { count }) => {
    const { start, end } = between(
      state.cursor,
      state.mode === "vi-visual" ? state.mark : state.cursor,
    );
    const lines =
      state.mode === "vi-visual" ? state.text.slice(start, end).split("\n").length : count;
    let joined: State = { ...state, cursor: start, mode: "vi-normal" };
    for (let done = 1; done < Math.max(lines, 2); done++) {
      const { text } = joined;
      const at = text.lineEnd(start);
      if (at === text.length) break;
      const next = spaced ? skipForward(text, at + 1, isBlank) : at + 1;
      const needsSpace =
        spaced && /^[^\n \t]$/.test(text.at(at - 1)) && /^[^\n)]$/.test(text.at(next));
      joined = { ...replace(joined, at, next, needsSpace ? " " : ""), cursor: at };
    }
    return joined.undo === state.undo
      ? bell(joined)
      : undoneAt(joinChanges(joined, state.undo), start);
  });
}

const swapCharacters = repeatable((state, { count }) => {
  const end = advanceInLine(state.text, state.cursor, count);
  return replace(
    state,
    state.cursor,
    end,
    convertCase(state.text.slice(state.cursor, end), "swap-case"),
  );
});

export const viOperators: Commands = {
  "vi-delete-to": operator("delete"),
  "vi-change-to": operator("change"),
  "vi-yank-to": operator("yank"),
  "vi-upcase-to": operator("upcase"),
  "vi-downcase-to": operator("downcase"),
  "vi-change-case-to": operator("swap-case"),
  "vi-indent": operator("indent"),
  "vi-outdent": operator("outdent"),
  "vi-refuse-motion": operator("refuse"),
};

const convertSelection =
  (name: Operator): Command =>
  (state, call) =>
    operateOnSelection(name, state.selectsLines)(state, call);

export const viEditing: Commands = {
  "vi-delete": shorthand("delete", characters(1)),
  "vi-rubout": shorthand("delete", characters(-1)),
  "vi-subst": (state, call) =>
    shorthand("change", call.key.name === "S" ? wholeLines : upToCharacters)(state, call),
  "vi-put": (state, call) => put(call.key.name === "P")(state, call),
  "vi-yank-pop": putOlder,
  "vi-join": (state, call) => join(call.keys.length === 1)(state, call),
  "vi-change-char": (state, call) =>
    awaitCharacter(state, (next, character) => replaceWith(character)(next, call)),
  "vi-change-case": (state, call) =>
    (state.mode === "vi-visual" ? convertSelection("swap-case") : swapCharacters)(state, call),
  "vi-upcase-selection": convertSelection("upcase"),
  "vi-downcase-selection": convertSelection("downcase"),
  "vi-unix-word-rubout": (state, call) =>
    killTo(state, wordStart(state.text, state.cursor, call.count, smallWords), call),
  "vi-set-mark": (state) =>
    awaitCharacter(state, (next, name) => ({
      ...next,
      viMarks: new Map(next.viMarks).set(name, next.cursor),
    })),
};
