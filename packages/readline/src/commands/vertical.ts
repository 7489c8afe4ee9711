import { advanceInLine, skipForward } from "../buffer/scan";
import type { Text } from "../buffer/text";
import { cells } from "../display";
import { bell, type Command, type CommandCall, type Commands, type State } from "../state";
import { searchPrefix, stepHistory } from "./history";
import { lineBelow, move } from "./movement";

// Measuring stops here, so that leaving a huge line costs no more than leaving a long one.
const WIDEST = 4096;

function columnOf({ text, cursor }: State): number {
  const start = text.lineStart(cursor);
  return cells(text.slice(start, Math.min(cursor, start + WIDEST)));
}

function offsetAtColumn(text: Text, lineStart: number, column: number): number {
  let used = 0;
  return skipForward(text, lineStart, (character) => {
    used += cells(character);
    return character !== "\n" && used <= column;
  });
}

/** Moves between the lines of the text; `undefined` when there is no line that way. */
function moveLines(state: State, direction: 1 | -1, call: CommandCall): State | undefined {
  const { text, cursor } = state;
  const goal = call.last?.kind === "vertical" ? call.last.column : undefined;
  // An operator takes whole lines, however they are wrapped.
  const onRow = state.operator
    ? undefined
    : call.context.moveRows?.(state, direction * call.count, goal);
  if (onRow) {
    if (onRow.cursor === cursor) return undefined;
    return { ...state, cursor: onRow.cursor, last: { kind: "vertical", column: onRow.column } };
  }
  if (lineBelow(text, cursor, direction * call.count) === text.lineStart(cursor)) return undefined;
  const column = goal ?? columnOf(state);
  const moved = move((from, { count }) => {
    const start = lineBelow(from.text, from.cursor, direction * count);
    return { offset: offsetAtColumn(from.text, start, column), lines: true };
  })(state, call);
  return { ...moved, last: { kind: "vertical", column } };
}

function lineOr(direction: 1 | -1, recall: typeof stepHistory): Command {
  return (state, call) => {
    const searching = recall === searchPrefix && call.last?.kind === "prefix-search";
    const moved = searching ? undefined : moveLines(state, direction, call);
    if (moved) return moved;
    if (state.operator || state.mode === "vi-visual") {
      return bell({ ...state, operator: undefined });
    }
    return recall(state, direction * call.count, call);
  };
}

function screenLines(direction: 1 | -1): Command {
  return move(({ text, cursor }, { count, context }) => ({
    offset: advanceInLine(text, cursor, direction * count * context.size.columns),
  }));
}

export const vertical: Commands = {
  "up-line-or-history": lineOr(-1, stepHistory),
  "down-line-or-history": lineOr(1, stepHistory),
  "history-search-backward": lineOr(-1, searchPrefix),
  "history-search-forward": lineOr(1, searchPrefix),
  "previous-screen-line": screenLines(-1),
  "next-screen-line": screenLines(1),
};
