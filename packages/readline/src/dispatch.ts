import type { Key } from "@ttykit/terminal";
import { insert, joinChanges } from "./buffer/draft";
import { advanceInLine } from "./buffer/scan";
import { buildsArgument, builtIn, mayFollowOperator } from "./commands";
import { argumentValue } from "./commands/control";
import { endSearch, searchKey } from "./commands/search";
import { ensureInsertion, followInsertion } from "./commands/vi-modes";
import { filterMenu, menuKey } from "./completion/menu";
import { type Binding, chordOf, commandName, isPrefix, keymapFor } from "./keymaps/keymap";
import { afterEscape, ESCAPE, withAlt } from "./keymaps/meta";
import { VI_OPERATOR_KEYS, VI_VISUAL_KEYS } from "./keymaps/vi";
import {
  bell,
  type CommandCall,
  emit,
  isCommandMode,
  type ReadContext,
  remember,
  type State,
} from "./state";

const NOTHING_PENDING = {
  chord: undefined,
  argument: undefined,
  awaiting: undefined,
  operator: undefined,
  register: undefined,
} as const;

/** The state after one key. */
export function step(state: State, key: Key, context: ReadContext): State {
  const before = ensureInsertion(state);
  return settle(before, route({ ...before, notice: undefined }, key, context), context);
}

/** Notes a key from the terminal: any macro has played to its end, and one being recorded grows. */
export function record(state: State, key: Key): State {
  const { playback, memory } = state;
  const ready = playback ? { ...joinChanges(state, playback.base), playback: undefined } : state;
  return memory.recording ? remember(ready, { recording: [...memory.recording, key] }) : ready;
}

/** Whether the keys so far mean something alone, and also start a longer chord. */
export function isAmbiguous(state: State, context: ReadContext): boolean {
  return state.chord !== undefined && bindingOf(state, state.chord, context) !== undefined;
}

/** The state once no more keys have come to finish an ambiguous chord. */
export function expireChord(state: State, context: ReadContext): State {
  return settle(state, breakChord(state, state.chord ?? [], context), context);
}

/** Enforces what holds after any change: the limit, the life of an error, and vi's cursor. */
export function settle(before: State, after: State, context: ReadContext): State {
  const { text, cursor } = after;
  let state = after;
  if (text !== before.text) {
    if (text.length > context.limit && text.length > before.text.length) {
      return emit({ ...before, ...NOTHING_PENDING }, { kind: "overflow" });
    }
    if (state.error !== undefined && state.error === before.error) {
      state = { ...state, error: undefined };
    }
  }
  state = followInsertion(before, state);
  if (!isCommandMode(state) || cursor !== text.lineEnd(cursor)) return state;
  return { ...state, cursor: advanceInLine(text, cursor, -1) };
}

function route(state: State, key: Key, context: ReadContext): State {
  const { awaiting, search, menu } = state;
  if (awaiting?.literal) return awaiting.take({ ...state, awaiting: undefined }, key);
  // Stopping the process is no part of the edit, so a search or a menu is still there after `fg`.
  if (suspends(state, key, context)) return emit(state, { kind: "suspend" });
  const cancels = key.name === "ctrl+c" || key.name === "paste";
  if (cancels && (awaiting || state.chord || state.operator || state.argument || state.register)) {
    return route({ ...state, ...NOTHING_PENDING }, key, context);
  }
  const second = state.mode === "emacs" ? undefined : afterEscape(key);
  if (second && !bindingOf(state, [key], context)) {
    return route(step(state, ESCAPE, context), second, context);
  }
  if (awaiting) return awaiting.take({ ...state, awaiting: undefined }, key);
  if (search) {
    return searchKey(state, search, key, context) ?? lookUp(endSearch(state), key, context);
  }
  if (!menu) return lookUp(state, key, context);
  const walked = menuKey(state, menu, key, context);
  return (
    walked ??
    filterMenu(
      state,
      lookUp({ ...state, menu: undefined }, key, context),
      menu,
      context.settings.mapCase,
    )
  );
}

function suspends(state: State, key: Key, { keymaps, commands }: ReadContext): boolean {
  if (state.chord || key.text !== "" || commands.has("suspend")) return false;
  return commandName(keymaps, state.mode, key) === "suspend";
}

function lookUp(state: State, key: Key, context: ReadContext): State {
  if (
    key.name === "paste" &&
    context.settings.bracketedPaste === false &&
    /[\r\n]/.test(key.text)
  ) {
    return emit(state, { kind: "replay", keys: linesAsKeys(key.text), times: 1 });
  }
  if (key.name === "paste") return { ...insert(state, key.text), last: undefined };
  if (state.argument && !state.chord && /^\d$/.test(key.name)) {
    return run(state, "digit-argument", [key], context);
  }
  const keys = state.chord ? [...state.chord, key] : [key];
  if (isPrefix(keymapFor(context.keymaps, state.mode), chordOf(keys))) {
    return { ...state, chord: keys };
  }
  return breakChord(state, keys, context);
}

/** A paste in which each line break is Enter, as it is where pastes are not bracketed. */
function linesAsKeys(pasted: string): Key[] {
  const enter: Key = { name: "enter", text: "", raw: "\r" };
  const lines = pasted.split(/\r\n?|\n/);
  return lines.flatMap((text) => [enter, { name: "paste", text, raw: text }]).slice(1);
}

/** Runs the longest start of `keys` that is bound, and then the keys after it. */
function breakChord(state: State, keys: readonly Key[], context: ReadContext): State {
  for (let length = keys.length; length > 0; length--) {
    const start = keys.slice(0, length);
    const binding = bindingOf(state, start, context);
    if (!binding) continue;
    const next = run(state, binding, start, context);
    if (length === keys.length) return next;
    return emit(next, { kind: "replay", keys: keys.slice(length), times: 1 });
  }
  return bell({ ...state, ...NOTHING_PENDING, last: undefined });
}

function bindingOf(state: State, keys: readonly Key[], context: ReadContext): Binding | undefined {
  const chord = chordOf(keys);
  const keymap = keymapFor(context.keymaps, state.mode);
  if (state.operator) return VI_OPERATOR_KEYS.get(chord) ?? keymap.get(chord);
  if (state.mode === "vi-visual") return VI_VISUAL_KEYS.get(chord) ?? keymap.get(chord);
  const bound = keymap.get(chord);
  if (bound || isCommandMode(state)) return bound;
  if (keys.length === 1 && keys[0]?.text) return "self-insert";
  if (state.mode === "emacs") {
    return /^alt\+[A-Z]$/.test(chord) ? keymap.get(chord.toLowerCase()) : undefined;
  }
  // To vi these bytes are also Esc and then Enter, which is what they mean in a one-line read.
  return chord === "alt+enter" && context.multiline ? "insert-newline" : undefined;
}

function run(state: State, binding: Binding, keys: readonly Key[], context: ReadContext): State {
  const { argument, last, register } = state;
  const key = keys.at(-1) ?? ESCAPE;
  const count = (argument ? argumentValue(argument) : 1) * (register?.count ?? 1);
  const explicit = argument !== undefined || register?.count !== undefined;
  const call: CommandCall = { context, key, keys, count, explicit, last, register: register?.name };
  const name = typeof binding === "string" ? binding : "";
  if (name === "prefix-meta") return awaitMeta({ ...state, chord: undefined }, context);
  const ready: State = {
    ...state,
    chord: undefined,
    last: undefined,
    argument: buildsArgument(name) ? argument : undefined,
    register: buildsArgument(name) ? register : undefined,
  };
  if (typeof binding === "object") {
    return emit(ready, { kind: "replay", keys: binding.macro, times: count });
  }
  if (state.operator && !mayFollowOperator(name)) {
    const cancelled = { ...ready, operator: undefined };
    return key.name === "escape" ? cancelled : bell(cancelled);
  }
  const custom = typeof binding === "function" ? binding : context.commands.get(binding);
  if (custom) return emit(ready, { kind: "custom", command: custom, call });
  return builtIn(name)?.(ready, call) ?? bell(ready);
}

/** Esc holds Alt down for the next key. A key that Alt does nothing with keeps its own meaning. */
function awaitMeta(state: State, context: ReadContext): State {
  const take = (next: State, key: Key) => {
    const meta = withAlt(key);
    return lookUp(next, bindingOf(next, [meta], context) ? meta : key, context);
  };
  return { ...state, awaiting: { take } };
}
