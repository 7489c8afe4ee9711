import { decodeKeys, encodeKey, type Key } from "@ttykit/terminal";
import { configure, withBindings } from "../src/configuration";
import { record, step } from "../src/dispatch";
import { createHistory } from "../src/history/history";
import type { Bindings } from "../src/options";
import { createState, EMPTY_MEMORY, type ReadContext, type State } from "../src/state";

export interface Setup {
  history?: string[];
  bindings?: Bindings;
}

export function contextFor({ history: entries = [], bindings }: Setup = {}): ReadContext {
  const history = createHistory({ expand: true });
  history.replace(entries);
  const { settings, keymaps } = configure(undefined, new Map());
  return {
    history,
    settings,
    keymaps: withBindings(keymaps, { bindings }, new Map()),
    commands: new Map(),
    size: { columns: 80, rows: 24 },
    margin: 0,
    limit: 10_000,
    home: "/home/user",
    secret: false,
    completes: false,
    multiline: false,
    suggestion: () => "",
  };
}

/** Runs keys through the pure core, with the keys that macros replay. */
export function run(start: State, keys: readonly Key[], context: ReadContext): State {
  let state = start;
  for (const typed of keys) {
    state = record(state, typed);
    const waiting = [typed];
    for (let key = waiting.pop(); key; key = waiting.pop()) {
      const { effects, ...rest } = step(state, key, context);
      state = { ...rest, effects: [] };
      for (const effect of effects) {
        if (effect.kind === "bell" && state.playback) waiting.length = 0;
        if (effect.kind !== "replay") continue;
        for (let done = 0; done < effect.times; done++) waiting.push(...effect.keys.toReversed());
      }
    }
  }
  return state;
}

export const keysNamed = (names: string) =>
  names.split(" ").flatMap((name) => decodeKeys(encodeKey(name)));

function parse(notation: string, mode: State["mode"]): State {
  const state = createState(notation.replace("|", ""), "emacs", EMPTY_MEMORY);
  return { ...state, cursor: notation.indexOf("|"), mode };
}

const show = ({ text, cursor }: State) =>
  `${text.slice(0, cursor)}|${text.slice(cursor, text.length)}`;

/** The text after the named keys in emacs mode. `|` is the cursor. */
export function edit(before: string, keys: string, setup?: Setup): string {
  return show(run(parse(before, "emacs"), keysNamed(keys), contextFor(setup)));
}

/** The text after keys typed in vi's normal mode. Named keys go between `«` and `»`. */
export function vi(before: string, typed: string, setup?: Setup): string {
  const keys = typed
    .split(/[«»]/)
    .flatMap((piece, index) => (index % 2 === 1 ? keysNamed(piece) : decodeKeys(piece)));
  return show(run(parse(before, "vi-normal"), keys, contextFor(setup)));
}
