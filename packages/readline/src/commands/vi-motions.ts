import {
  advance,
  advanceInLine,
  characterAt,
  findCharacter,
  iterate,
  skipBackward,
  skipForward,
  snap,
} from "../buffer/scan";
import type { Text } from "../buffer/text";
import {
  bigWords,
  type Classifier,
  firstNonBlank,
  isSpace,
  sameKind,
  smallWords,
} from "../buffer/words";
import {
  awaitCharacter,
  bell,
  type Command,
  type Commands,
  type Memory,
  remember,
  type State,
} from "../state";
import type { Motion } from "./motion";
import { move } from "./movement";

const BRACKETS = "()[]{}";

/** The end of the word at `offset`, or of the next one when that is in space. */
function wordEnd(text: Text, offset: number, kinds: Classifier): number {
  return skipForward(text, skipForward(text, offset, isSpace), sameKind(kinds));
}

export function wordStart(text: Text, offset: number, count: number, kinds: Classifier): number {
  return iterate(offset, count, (at) =>
    skipBackward(text, skipBackward(text, at, isSpace), sameKind(kinds)),
  );
}

function nextWord(kinds: Classifier): Motion {
  return ({ text, cursor, operator }, { count }) => {
    // `cw` leaves the space after the word.
    if (operator?.name === "change" && !isSpace(text.at(cursor))) {
      return { offset: iterate(cursor, count, (at) => wordEnd(text, at, kinds)) };
    }
    const step = (at: number) => skipForward(text, skipForward(text, at, sameKind(kinds)), isSpace);
    const lastWord = iterate(cursor, count - 1, step);
    const offset = step(lastWord);
    // An operator does not follow the last word on to the next line.
    return { offset: operator ? Math.min(offset, text.lineEnd(lastWord)) : offset };
  };
}

function previousWord(kinds: Classifier): Motion {
  return ({ text, cursor }, { count }) =>
    cursor === 0 ? undefined : { offset: wordStart(text, cursor, count, kinds) };
}

function endOfWord(kinds: Classifier): Motion {
  return ({ text, cursor }, { count }) => {
    const end = iterate(advance(text, cursor, 1), count, (at) => wordEnd(text, at, kinds));
    return { offset: advance(text, end, -1), inclusive: true };
  };
}

/** GNU readline's word commands take blank-delimited words when their key is a capital. */
function byKey(motion: (kinds: Classifier) => Motion): Command {
  return (state, call) =>
    move(motion(/^[A-Z]$/.test(call.key.name) ? bigWords : smallWords))(state, call);
}

function find({ character, forward, till }: NonNullable<Memory["find"]>, again: boolean): Motion {
  return ({ text, cursor }, { count }) => {
    const direction = forward ? 1 : -1;
    // Repeating `t` from beside its character would stay there for ever.
    const from = till && again && count === 1 ? advance(text, cursor, direction) : cursor;
    const found = findCharacter(text, from, character, direction * count);
    if (found === undefined || text.lineStart(found) !== text.lineStart(cursor)) return undefined;
    return { offset: till ? advance(text, found, -direction) : found, inclusive: forward };
  };
}

const searchCharacter: Command = (state, call) => {
  const { name } = call.key;
  if (name === ";" || name === ",") {
    const last = state.memory.find;
    if (!last) return bell({ ...state, operator: undefined });
    return move(find({ ...last, forward: last.forward === (name === ";") }, true))(state, call);
  }
  return awaitCharacter(state, (next, character) => {
    const search = { character, forward: !/^[FT]$/.test(name), till: /^[tT]$/.test(name) };
    return move(find(search, false))(remember(next, { find: search }), call);
  });
};

/** The offset of the first `wanted` bracket, going one way, that no `other` bracket pairs with. */
export function unmatched(
  text: Text,
  offset: number,
  direction: 1 | -1,
  wanted: string,
  other: string,
): number | undefined {
  let depth = 1;
  const stop = (direction > 0 ? skipForward : skipBackward)(text, offset, (character) => {
    if (character === other) depth++;
    if (character === wanted) depth--;
    return depth > 0;
  });
  if (depth > 0) return undefined;
  return direction > 0 ? stop : stop - 1;
}

const matchingBracket: Motion = ({ text, cursor }) => {
  const at = skipForward(text, cursor, (c) => c !== "\n" && !BRACKETS.includes(c));
  const bracket = characterAt(text, at);
  if (bracket === "" || bracket === "\n") return undefined;
  const index = BRACKETS.indexOf(bracket);
  const offset =
    index % 2 === 0
      ? unmatched(text, at + 1, 1, BRACKETS.charAt(index + 1), bracket)
      : unmatched(text, at, -1, BRACKETS.charAt(index - 1), bracket);
  return offset === undefined ? undefined : { offset, inclusive: true };
};

function markAt({ viMarks, text }: State, name: string) {
  const offset = viMarks?.get(name);
  return offset === undefined ? undefined : { offset: snap(text, offset) };
}

export const viMotions: Commands = {
  "vi-next-word": byKey(nextWord),
  "vi-prev-word": byKey(previousWord),
  "vi-end-word": byKey(endOfWord),
  "vi-forward-word": move(nextWord(smallWords)),
  "vi-forward-bigword": move(nextWord(bigWords)),
  "vi-backward-word": move(previousWord(smallWords)),
  "vi-backward-bigword": move(previousWord(bigWords)),
  "vi-end-bigword": move(endOfWord(bigWords)),
  "vi-first-print": move(({ text, cursor }) => ({ offset: firstNonBlank(text, cursor) })),
  "vi-column": move(({ text, cursor }, { count }) => ({
    offset: advanceInLine(text, text.lineStart(cursor), count - 1),
  })),
  "vi-char-search": searchCharacter,
  "vi-match": move(matchingBracket),
  "vi-goto-mark": (state, call) =>
    awaitCharacter(state, (next, name) => move((from) => markAt(from, name))(next, call)),
};
