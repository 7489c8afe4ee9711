import { replace } from "../buffer/draft";
import { between } from "../buffer/scan";
import { bell, type CommandCall, remember, type State } from "../state";

const RING_SIZE = 10;

export function pushKill(state: State, text: string, killedLines = false): State {
  const kills = [text, ...state.memory.kills.slice(0, RING_SIZE - 1)];
  return remember(state, { kills, yankIndex: 0, killedLines });
}

/** Copies from the cursor to `offset`. In emacs mode, kills in a row build one entry. */
export function copyTo(state: State, offset: number, call: CommandCall): State {
  if (offset === state.cursor) return bell(state);
  const { start, end } = between(state.cursor, offset);
  const text = state.text.slice(start, end);
  const copied: State = { ...state, last: { kind: "kill" } };
  if (call.last?.kind !== "kill" || state.mode !== "emacs") return pushKill(copied, text);
  const [newest = "", ...older] = state.memory.kills;
  const joined = offset < state.cursor ? text + newest : newest + text;
  return remember(copied, { kills: [joined, ...older], yankIndex: 0 });
}

export function killTo(state: State, offset: number, call: CommandCall): State {
  const { start, end } = between(state.cursor, offset);
  return replace(copyTo(state, offset, call), start, end, "");
}

export function currentKill({ memory }: State): string | undefined {
  return memory.kills[memory.yankIndex];
}
