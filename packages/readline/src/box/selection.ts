import type { Key } from "@ttykit/terminal";
import { draftOf, replace } from "../buffer/draft";
import { between } from "../buffer/scan";
import { pushKill } from "../commands/kill-ring";
import { commandName } from "../keymaps/keymap";
import type { BoxHost } from "../read/box";
import { isCommandMode, type State } from "../state";
import { isBound } from "./keyboard";

const SHIFTED_MOTION = /shift\+(left|right|up|down|home|end)$/;
const DELETES = ["backward-delete-char", "delete-char"];
const CUTS = ["kill-region", "unix-word-rubout", "vi-unix-word-rubout"];
const REPLACES = ["insert-newline", "yank", "tab-insert"];

/** The selection is the region between the mark and the cursor, until a command ends it. */
export function hasSelection(state: State): boolean {
  return state.last?.kind === "region" && state.mark !== state.cursor && !isCommandMode(state);
}

/** The state after a key that makes or uses a selection; `undefined` for any other. */
export function selectionKey(state: State, key: Key, host: BoxHost): State | undefined {
  const { context } = host;
  const pending = state.awaiting || state.chord || state.argument || state.search || state.menu;
  if (pending || isCommandMode(state)) return undefined;
  const bound = isBound(state, key, context);
  if (!bound && SHIFTED_MOTION.test(key.name)) return extend(state, key, host);
  if (!hasSelection(state)) return undefined;

  const { start, end } = between(state.mark, state.cursor);
  const ended: State = { ...state, last: undefined, notice: undefined };
  const command = commandName(context.keymaps, state.mode, key) ?? "";
  const unbound = bound ? "" : key.name;
  const copied = () => pushKill(ended, state.text.slice(start, end));
  if (command === "backward-char") return { ...ended, cursor: start };
  if (command === "forward-char") return { ...ended, cursor: end };
  if (DELETES.includes(command)) return replace(ended, start, end, "");
  if (CUTS.includes(command) || unbound === "shift+delete")
    return replace(copied(), start, end, "");
  if (command === "copy-region-as-kill" || unbound === "alt+w" || unbound === "ctrl+insert") {
    return { ...copied(), last: state.last };
  }
  if (key.text === "" && !REPLACES.includes(command)) return undefined;

  const emptied = replace(ended, start, end, "");
  const typed = host.step(emptied, key);
  // A key that typed nothing, or was refused, must not have cost the user their text.
  if (typed.text === emptied.text) return { ...typed, ...draftOf(state) };
  return { ...typed, undo: emptied.undo };
}

/** Moves as the key does without Shift, but stays in this text. */
function extend(state: State, key: Key, host: BoxHost): State {
  const { text, cursor, last } = state;
  const region = last?.kind === "region" ? last : undefined;
  const vertical = region?.column;
  const from: State = {
    ...state,
    last: vertical === undefined ? undefined : { kind: "vertical", column: vertical },
  };
  const moved = host.step(from, { ...key, name: key.name.replace("shift+", "") });
  const edge = /(left|up|home)$/.test(key.name) ? 0 : text.length;
  const stayed = moved.text === text && moved.effects.length === 0;
  const column = moved.last?.kind === "vertical" ? moved.last.column : undefined;
  return {
    ...state,
    notice: undefined,
    cursor: stayed ? moved.cursor : edge,
    mark: region ? state.mark : cursor,
    last: { kind: "region", column },
  };
}

/** The text that a key has copied, or cut from a selection. Other kills stay in the kill ring. */
export function copiedText(before: State, after: State): string | undefined {
  if (after.memory.kills === before.memory.kills) return undefined;
  const selected = before.last?.kind === "region" || before.mode === "vi-visual";
  return selected || after.text === before.text ? after.memory.kills[0] : undefined;
}
