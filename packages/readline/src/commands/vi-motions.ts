import {
  advance,
  advanceInLine,
  type CharacterTest,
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
  isBlank,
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
import { isPastLine, lineBelow, move } from "./movement";

const BRACKETS = "()[]{}";

/** The end of the word at `offset`, or of the next one when that is in space. */
function wordEnd(text: Text, offset: number, kinds: Classifier): number {
  return skipForward(text, skipForward(text, offset, isSpace), sameKind(kinds));
}

export function wordStart(text: Text, offset: number, count: number, kinds: Classifier): number {
  return iterate(offset, count, (at) => {
    const end = skipBackward(text, at, spaceWithinParagraph());
    return isSpace(text.at(end - 1)) ? end : skipBackward(text, end, sameKind(kinds));
  });
}

/** A test that passes space up to an empty line, which counts as a word. */
function spaceWithinParagraph(): CharacterTest {
  let previous = "";
  return (character) => {
    const isEmptyLine = character === "\n" && previous === "\n";
    previous = character;
    return isSpace(character) && !isEmptyLine;
  };
}

function nextWord(kinds: Classifier): Motion {
  return (state, { count }) => {
    const { text, cursor, operator } = state;
    // `cw` leaves the space after the word.
    if (operator?.name === "change" && !isSpace(text.at(cursor))) {
      return { offset: iterate(cursor, count, (at) => wordEnd(text, at, kinds)) };
    }
    const step = (at: number) => {
      const end = isSpace(text.at(at)) ? at : skipForward(text, at, sameKind(kinds));
      return skipForward(text, end, spaceWithinParagraph());
    };
    const lastWord = iterate(cursor, count - 1, step);
    const offset = step(lastWord);
    // An operator does not follow the last word on to the next line.
    if (!operator) return isPastLine(state, offset) ? undefined : { offset };
    const end = text.lineEnd(lastWord);
    if (end === text.lineStart(lastWord) && end < text.length) {
      return { offset: operator.name === "change" && count === 1 ? cursor : end + 1 };
    }
    return { offset: Math.min(offset, end), inclusive: offset >= end };
  };
}

function previousWord(kinds: Classifier): Motion {
  return ({ text, cursor }, { count }) =>
    cursor === 0 ? undefined : { offset: wordStart(text, cursor, count, kinds) };
}

function endOfWord(kinds: Classifier): Motion {
  return (state, { count }) => {
    const { text, cursor } = state;
    if (isPastLine(state, text.length)) return undefined;
    const end = iterate(advance(text, cursor, 1), count, (at) => wordEnd(text, at, kinds));
    return { offset: Math.max(cursor, advance(text, end, -1)), inclusive: true };
  };
}

function endOfPreviousWord(kinds: Classifier): Motion {
  return ({ text, cursor }, { count }) => {
    const step = (at: number) => {
      const kind = kinds(characterAt(text, at) || " ");
      const start = kind === "space" ? at : skipBackward(text, at, (c) => kinds(c) === kind);
      const end = skipBackward(text, start, spaceWithinParagraph());
      return isSpace(text.at(end - 1)) ? end : advance(text, end, -1);
    };
    const last = iterate(cursor, count - 1, step);
    return last === 0 && count === 1 ? undefined : { offset: step(last), inclusive: true };
  };
}

const lastNonBlank: Motion = ({ text, cursor }, { count }) => {
  const start = lineBelow(text, cursor, count - 1);
  const end = skipBackward(text, text.lineEnd(start), isBlank);
  return { offset: advanceInLine(text, end, -1), inclusive: true };
};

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

function markAt({ viMarks, text }: State, name: string, lines: boolean) {
  const mark = viMarks?.get(name);
  if (mark === undefined) return undefined;
  const offset = snap(text, mark);
  return { offset: lines ? firstNonBlank(text, offset) : offset, lines };
}

export const viMotions: Commands = {
  "vi-next-word": byKey(nextWord),
  "vi-prev-word": byKey(previousWord),
  "vi-end-word": byKey(endOfWord),
  "vi-forward-word": move(nextWord(smallWords)),
  "vi-forward-bigword": move(nextWord(bigWords)),
  "vi-backward-word": move(previousWord(smallWords)),
  "vi-backward-bigword": move(previousWord(bigWords)),
  "vi-eword": move(endOfWord(smallWords)),
  "vi-end-bigword": move(endOfWord(bigWords)),
  "vi-prev-word-end": byKey(endOfPreviousWord),
  "vi-last-print": move(lastNonBlank),
  "vi-first-print": move(({ text, cursor }) => ({ offset: firstNonBlank(text, cursor) })),
  "vi-column": move(({ text, cursor }, { count }) => ({
    offset: advanceInLine(text, text.lineStart(cursor), count - 1),
  })),
  "vi-char-search": searchCharacter,
  "vi-match": move(matchingBracket),
  "vi-goto-mark": (state, call) =>
    awaitCharacter(state, (next, name) =>
      move((from) => markAt(from, name, call.key.name === "'"))(next, call),
    ),
};
