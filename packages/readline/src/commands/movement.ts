import { insert } from "../buffer/draft";
import { advance, advanceInLine, findCharacter, iterate } from "../buffer/scan";
import { Text } from "../buffer/text";
import { acrossWords, firstNonBlank } from "../buffer/words";
import {
  awaitCharacter,
  bell,
  type Command,
  type Commands,
  isCommandMode,
  type State,
} from "../state";
import type { Motion } from "./motion";
import { operate } from "./vi-operators";

/** The command that moves the cursor by a motion, or completes a pending vi operator with it. */
export function move(motion: Motion): Command {
  return (state, call) => {
    const { operator } = state;
    if (operator) {
      const count = call.count * operator.count;
      return operate(operator.name, motion)(state, { ...call, count, register: operator.register });
    }
    const target = motion(state, call);
    return target ? { ...state, cursor: target.offset } : bell(state);
  };
}

export function characters(direction: 1 | -1): Motion {
  return (state, { count }) => {
    const step = isCommandMode(state) ? advanceInLine : advance;
    const offset = step(state.text, state.cursor, direction * count);
    return offset === state.cursor || isPastLine(state, offset) ? undefined : { offset };
  };
}

/** Whether a move would only take vi's cursor off the line's last character, where it has to stay. */
export function isPastLine({ text, cursor, mode, operator }: State, offset: number): boolean {
  if (mode !== "vi-normal" || operator) return false;
  return offset === text.lineEnd(cursor) && offset <= advanceInLine(text, cursor, 1);
}

function words(direction: 1 | -1): Motion {
  return ({ text, cursor }, { count }) => ({
    offset: acrossWords(text, cursor, direction * count),
  });
}

/** The start of the line `count` below the one at `offset`, or as far as the text goes. */
export function lineBelow(text: Text, offset: number, count: number): number {
  return iterate(text.lineStart(offset), Math.abs(count), (start) => {
    if (count < 0) return text.lineStart(start - 1);
    const end = text.lineEnd(start);
    return end === text.length ? start : end + 1;
  });
}

/** In vi, a count reaches the end of a later line. */
export const lineEnd: Motion = (state, { count }) => {
  const { text, cursor } = state;
  return {
    offset: text.lineEnd(isCommandMode(state) ? lineBelow(text, cursor, count - 1) : cursor),
    inclusive: true,
  };
};

/** Takes `part` of the suggestion when there is one, and is otherwise the plain motion. */
function acceptOr(motion: Motion, part: (suggestion: string, count: number) => string): Command {
  const command = move(motion);
  return (state, call) => {
    const suggestion = call.count > 0 ? call.context.suggestion(state) : "";
    return suggestion ? insert(state, part(suggestion, call.count)) : command(state, call);
  };
}

const whole = (suggestion: string) => suggestion;
const firstWords = (suggestion: string, count: number) =>
  suggestion.slice(0, acrossWords(Text.of(suggestion), 0, count));

function searchCharacter(direction: 1 | -1): Command {
  return (state, call) =>
    awaitCharacter(state, (next, character) =>
      move(({ text, cursor }, { count }) => {
        const offset = findCharacter(text, cursor, character, direction * count);
        return offset === undefined ? undefined : { offset };
      })(next, call),
    );
}

export const movement: Commands = {
  "forward-char": acceptOr(characters(1), whole),
  "backward-char": move(characters(-1)),
  "forward-word": acceptOr(words(1), firstWords),
  "backward-word": move(words(-1)),
  "beginning-of-line": move(({ text, cursor }) => ({ offset: text.lineStart(cursor) })),
  "end-of-line": acceptOr(lineEnd, whole),
  "beginning-of-buffer": move((state) => ({
    offset: isCommandMode(state) ? firstNonBlank(state.text, 0) : 0,
    lines: true,
  })),
  "end-of-buffer": move(({ text }) => ({ offset: text.length, lines: true })),
  "character-search": searchCharacter(1),
  "character-search-backward": searchCharacter(-1),
};

export const marks: Commands = {
  "set-mark": (state, { explicit, count }) => ({
    ...state,
    mark: explicit ? advance(state.text, 0, Math.max(count, 0)) : state.cursor,
  }),
  "exchange-point-and-mark": (state) => ({
    ...state,
    cursor: state.mark,
    mark: state.cursor,
    last: { kind: "region" },
  }),
};
