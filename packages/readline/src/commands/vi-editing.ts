import { graphemes } from "@ttykit/text";
import { insert, replace } from "../buffer/draft";
import { advance, advanceInLine } from "../buffer/scan";
import { firstNonBlank, smallWords } from "../buffer/words";
import {
  awaitCharacter,
  bell,
  type Command,
  type Commands,
  type Operator,
  repeated,
  type State,
} from "../state";
import { currentKill, killTo, pushKill } from "./kill-ring";
import type { Motion } from "./motion";
import { characters, lineEnd, move } from "./movement";
import { lineBelow } from "./vertical";
import { repeatable, selection } from "./vi-modes";
import { wordStart } from "./vi-motions";
import { operate } from "./vi-operators";

const wholeLines: Motion = ({ text, cursor }, { count }) => ({
  offset: lineBelow(text, cursor, count - 1),
  lines: true,
});

const upToCharacters: Motion = ({ text, cursor }, { count }) => ({
  offset: advanceInLine(text, cursor, count),
});

/** Operates on the selection. `.` then takes as much again from the cursor. */
function operateOnSelection(name: Operator): Command {
  return (state, call) => {
    const { start, end } = selection(state);
    const size = graphemes(state.text.slice(start, end)).length;
    const motion: Motion = ({ text, cursor }) => ({
      offset: advance(text, cursor, size),
      lines: state.selectsLines,
    });
    return operate(name, motion)({ ...state, cursor: start }, call);
  };
}

/** A command that acts on the selection in visual mode, and otherwise over a fixed motion. */
function shorthand(name: Operator, motion: Motion): Command {
  return (state, call) =>
    (state.mode === "vi-visual" ? operateOnSelection(name) : operate(name, motion))(state, call);
}

function operator(name: Operator): Command {
  return (state, call) => {
    if (state.operator?.name === name) return move(wholeLines)(state, call);
    if (state.operator) return bell({ ...state, operator: undefined });
    if (state.mode === "vi-visual" || /^[A-Z]$/.test(call.key.name)) {
      return shorthand(name, lineEnd)(state, call);
    }
    return { ...state, operator: { name, count: call.count } };
  };
}

function convertSelection(state: State, convert: (text: string) => string): State {
  const { start, end } = selection(state);
  const converted = replace(state, start, end, convert(state.text.slice(start, end)));
  return { ...converted, cursor: start, mode: "vi-normal" };
}

function swapCase(text: string): string {
  return text.replace(/./gsu, (c) => (c === c.toLowerCase() ? c.toUpperCase() : c.toLowerCase()));
}

function replaceWith(character: string): Command {
  const convert = (text: string) =>
    graphemes(text)
      .map((old) => (old === "\n" ? old : character))
      .join("");
  return repeatable((state, { count }) => {
    if (state.mode === "vi-visual") return convertSelection(state, convert);
    const { text, cursor } = state;
    const end = advanceInLine(text, cursor, count);
    if (end === cursor) return bell(state);
    const replaced = replace(state, cursor, end, convert(text.slice(cursor, end)));
    return { ...replaced, cursor: replaced.cursor - character.length };
  });
}

function putLines(state: State, lines: string, before: boolean): State {
  const { text, cursor } = state;
  const at = before ? text.lineStart(cursor) : text.lineEnd(cursor);
  const put = replace(state, at, at, before ? lines : `\n${lines.slice(0, -1)}`);
  return { ...put, cursor: firstNonBlank(put.text, before ? at : at + 1) };
}

function put(before: boolean): Command {
  return repeatable((state, { count, context }) => {
    const kill = currentKill(state);
    if (kill === undefined) return bell(state);
    const text = repeated(kill, count, context);
    let next: State;
    if (state.mode === "vi-visual") {
      const { start, end } = selection(state);
      next = replace(pushKill(state, state.text.slice(start, end)), start, end, text);
    } else if (state.memory.killedLines) {
      return putLines(state, repeated(`${kill}\n`, count, context), before);
    } else {
      const cursor = advanceInLine(state.text, state.cursor, before ? 0 : 1);
      next = insert({ ...state, cursor }, text);
    }
    return { ...next, cursor: advance(next.text, next.cursor, -1), mode: "vi-normal" };
  });
}

export const viOperators: Commands = {
  "vi-delete-to": operator("delete"),
  "vi-change-to": operator("change"),
  "vi-yank-to": operator("yank"),
};

export const viEditing: Commands = {
  "vi-delete": shorthand("delete", characters(1)),
  "vi-rubout": shorthand("delete", characters(-1)),
  "vi-subst": (state, call) =>
    shorthand("change", call.key.name === "S" ? wholeLines : upToCharacters)(state, call),
  "vi-put": (state, call) => put(call.key.name === "P")(state, call),
  "vi-change-char": (state, call) =>
    awaitCharacter(state, (next, character) => replaceWith(character)(next, call)),
  "vi-change-case": repeatable((state, { count }) => {
    if (state.mode === "vi-visual") return convertSelection(state, swapCase);
    const end = advanceInLine(state.text, state.cursor, count);
    return replace(state, state.cursor, end, swapCase(state.text.slice(state.cursor, end)));
  }),
  "vi-upcase-selection": (state) => convertSelection(state, (text) => text.toUpperCase()),
  "vi-downcase-selection": (state) => convertSelection(state, (text) => text.toLowerCase()),
  "vi-unix-word-rubout": (state, call) =>
    killTo(state, wordStart(state.text, state.cursor, call.count, smallWords), call),
  "vi-set-mark": (state) =>
    awaitCharacter(state, (next, name) => ({
      ...next,
      viMarks: new Map(next.viMarks).set(name, next.cursor),
    })),
};
