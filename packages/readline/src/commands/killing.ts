import { insert, replace } from "../buffer/draft";
import { advance } from "../buffer/scan";
import { acrossWords, isSpace, not } from "../buffer/words";
import {
  bell,
  type Command,
  type CommandCall,
  type Commands,
  remember,
  type State,
} from "../state";
import { copyTo, currentKill, killTo } from "./kill-ring";

type Reach = (state: State, call: CommandCall) => number;

const kill =
  (reach: Reach): Command =>
  (state, call) =>
    killTo(state, reach(state, call), call);

/** The line's end or start; from there, the other side of the newline. */
function lineEdge({ text, cursor }: State, forward: boolean): number {
  const edge = forward ? text.lineEnd(cursor) : text.lineStart(cursor);
  return edge === cursor ? advance(text, cursor, forward ? 1 : -1) : edge;
}

function copyWords(direction: 1 | -1): Command {
  return (state, call) => {
    const count = direction * call.count;
    const far = acrossWords(state.text, state.cursor, count);
    const near = acrossWords(state.text, far, -count);
    return { ...copyTo({ ...state, cursor: near }, far, call), cursor: state.cursor };
  };
}

const inFileName = (character: string) => character !== "/" && !isSpace(character);

export const killing: Commands = {
  "kill-line": kill((state, { count }) => lineEdge(state, count >= 0)),
  "backward-kill-line": kill((state, { count }) => lineEdge(state, count < 0)),
  "unix-line-discard": kill((state) => lineEdge(state, false)),
  "kill-whole-line": (state, call) => killTo({ ...state, cursor: 0 }, state.text.length, call),
  "kill-word": kill(({ text, cursor }, { count }) => acrossWords(text, cursor, count)),
  "backward-kill-word": kill(({ text, cursor }, { count }) => acrossWords(text, cursor, -count)),
  "unix-word-rubout": kill(({ text, cursor }, { count }) =>
    acrossWords(text, cursor, -Math.max(count, 1), not(isSpace)),
  ),
  "unix-filename-rubout": kill(({ text, cursor }, { count }) =>
    acrossWords(text, cursor, -Math.max(count, 1), inFileName),
  ),
  "kill-region": kill(({ mark }) => mark),
  "copy-region-as-kill": (state, call) => copyTo(state, state.mark, call),
  "copy-forward-word": copyWords(1),
  "copy-backward-word": copyWords(-1),

  yank(state) {
    const text = currentKill(state);
    if (text === undefined) return bell(state);
    const start = state.cursor;
    return { ...insert(state, text), mark: start, last: { kind: "yank", start } };
  },

  "yank-pop"(state, { last }) {
    if (last?.kind !== "yank") return bell(state);
    const { kills, yankIndex } = state.memory;
    const rotated = remember(state, { yankIndex: (yankIndex + 1) % kills.length });
    return { ...replace(rotated, last.start, state.cursor, currentKill(rotated) ?? ""), last };
  },
};
