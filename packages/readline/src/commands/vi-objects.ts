import {
  advance,
  characterAt,
  iterate,
  type Range,
  skipBackward,
  skipForward,
} from "../buffer/scan";
import type { Text } from "../buffer/text";
import { bigWords, type Classifier, isBlank, sameKind, smallWords } from "../buffer/words";
import { awaitCharacter, bell, type Command, type Commands } from "../state";
import { move } from "./movement";
import { unmatched } from "./vi-motions";

/** Finds the object at the cursor: its inside, or with `around` its delimiters or space too. */
type TextObject = (text: Text, cursor: number, around: boolean, count: number) => Range | undefined;

function word(kinds: Classifier): TextObject {
  return (text, cursor, around, count) => {
    const here = characterAt(text, cursor);
    if (here === "" || here === "\n") return undefined;
    const start = skipBackward(text, cursor, (c) => c !== "\n" && kinds(c) === kinds(here));
    const run = (at: number) => Math.min(skipForward(text, at, sameKind(kinds)), text.lineEnd(at));
    if (!around) return { start, end: iterate(cursor, count, run) };
    const end = iterate(cursor, count, (at) => run(skipForward(text, at, isBlank)));
    return isBlank(here) ? { start, end } : withSpace(text, start, end);
  };
}

/** Adds the blanks after a range or, when there are none, those before it. */
function withSpace(text: Text, start: number, end: number): Range {
  const after = skipForward(text, end, isBlank);
  return after > end ? { start, end: after } : { start: skipBackward(text, start, isBlank), end };
}

/** Quotes pair up from the start of the line. The pair around the cursor wins, or else the next. */
function quoted(quote: string): TextObject {
  return (text, cursor, around) => {
    const lineStart = text.lineStart(cursor);
    const line = text.slice(lineStart, text.lineEnd(cursor));
    let open: number | undefined;
    for (let index = 0; index < line.length; index++) {
      if (line[index] === "\\") index++;
      else if (line[index] === quote) {
        const at = lineStart + index;
        if (open !== undefined && at >= cursor) {
          return around ? withSpace(text, open, at + 1) : { start: open + 1, end: at };
        }
        open = open === undefined ? at : undefined;
      }
    }
    return undefined;
  };
}

function bracketed(open: string, close: string): TextObject {
  return (text, cursor, around, count) => {
    let start: number | undefined = text.at(cursor) === open ? cursor + 1 : cursor;
    for (let level = 0; level < count && start !== undefined; level++) {
      start = unmatched(text, start, -1, open, close);
    }
    // Outside any pair, the next one is meant.
    if (count === 1) start ??= unmatched(text, cursor, 1, open, close);
    if (start === undefined) return undefined;
    const end = unmatched(text, start + 1, 1, close, open);
    if (end === undefined) return undefined;
    return around ? { start, end: end + 1 } : { start: start + 1, end };
  };
}

function objectFor(character: string): TextObject | undefined {
  if (character === "w") return word(smallWords);
  if (character === "W") return word(bigWords);
  if (/^["'`]$/.test(character)) return quoted(character);
  const pair = ["()b", "[]", "{}B", "<>"].find((names) => names.includes(character));
  return pair ? bracketed(pair.charAt(0), pair.charAt(1)) : undefined;
}

function selectObject(around: boolean): Command {
  return (state, call) =>
    awaitCharacter(state, (next, character) => {
      const object = objectFor(character);
      if (next.operator) {
        return move(({ text, cursor }, { count }) => {
          const range = object?.(text, cursor, around, count);
          return range && { from: range.start, offset: range.end };
        })(next, call);
      }
      const range = object?.(next.text, next.cursor, around, call.count);
      if (!range || range.start === range.end) return bell(next);
      const cursor = advance(next.text, range.end, -1);
      return { ...next, mark: range.start, cursor, selectsLines: false };
    });
}

export const viObjects: Commands = {
  "vi-inner-object": selectObject(false),
  "vi-around-object": selectObject(true),
};
