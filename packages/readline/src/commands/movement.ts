import { insert } from "../buffer/draft";
import { advance, advanceInLine, findCharacter } from "../buffer/scan";
import { Text } from "../buffer/text";
import { acrossWords } from "../buffer/words";
import { awaitCharacter, bell, type Command, type Commands, isCommandMode } from "../state";
import type { Motion } from "./motion";
import { operate } from "./vi-operators";

/** The command that moves the cursor by a motion, or completes a pending vi operator with it. */
export function move(motion: Motion): Command {
  return (state, call) => {
    const { operator } = state;
    if (operator) {
      const count = call.count * operator.count;
      return operate(operator.name, motion)(state, { ...call, count });
    }
    const target = motion(state, call);
    return target ? { ...state, cursor: target.offset } : bell(state);
  };
}

export function characters(direction: 1 | -1): Motion {
  return (state, { count }) => {
    const step = isCommandMode(state) ? advanceInLine : advance;
    const offset = step(state.text, state.cursor, direction * count);
    return offset === state.cursor ? undefined : { offset };
  };
}

function words(direction: 1 | -1): Motion {
  return ({ text, cursor }, { count }) => ({
    offset: acrossWords(text, cursor, direction * count),
  });
}

export const lineEnd: Motion = ({ text, cursor }) => ({ offset: text.lineEnd(cursor) });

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
  "beginning-of-buffer": move(() => ({ offset: 0, lines: true })),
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
