import { decodeKeys, type Key } from "@ttykit/terminal";
import { previousBoundary } from "@ttykit/text";
import { foldCase } from "../history/list";
import { commandName } from "../keymaps/keymap";
import {
  bell,
  type Command,
  type Commands,
  type Direction,
  type ReadContext,
  remember,
  type Search,
  type State,
} from "../state";
import { findEntry } from "./history";

type Incremental = Extract<Search, { kind: "incremental" }>;
type LineSearch = Extract<Search, { kind: "line" }>;

const withoutLast = (query: string) => query.slice(0, previousBoundary(query, query.length));
const opposite = (direction: Direction) => (direction === "older" ? "newer" : "older");

/** Gives a key to the search in progress; `undefined` when the key ends it and acts as usual. */
export function searchKey(
  state: State,
  search: Search,
  key: Key,
  context: ReadContext,
): State | undefined {
  return search.kind === "line"
    ? lineSearchKey(state, search, key, context)
    : incrementalKey(state, search, key, context);
}

export function endSearch(state: State): State {
  const { search } = state;
  const ended = { ...state, search: undefined };
  if (search?.kind !== "incremental" || search.query === "") return ended;
  return remember(ended, { incrementalQuery: search.query });
}

function incrementalKey(
  state: State,
  search: Incremental,
  key: Key,
  context: ReadContext,
): State | undefined {
  const { query, origin } = search;
  const terminators = context.settings.searchTerminators;
  if ([...(terminators ?? "")].some((one) => decodeKeys(one)[0]?.name === key.name))
    return endSearch(state);
  if (key.text) return seek(state, { ...search, query: query + key.text }, false, context);
  const again = (direction: Direction) => {
    const repeated = query || (state.memory.incrementalQuery ?? "");
    return seek(state, { ...search, query: repeated, direction }, query !== "", context);
  };
  const command = commandName(context.keymaps, state.mode, key);
  if (command === "reverse-search-history") return again("older");
  if (command === "forward-search-history") return again("newer");
  switch (key.name) {
    case "backspace":
    case "ctrl+h":
      return seek(state, { ...search, query: withoutLast(query) }, false, context);
    case "ctrl+g":
      return { ...origin, memory: state.memory, effects: state.effects };
    case "escape":
      return state.mode === "vi-insert" || terminators !== undefined ? undefined : endSearch(state);
    default:
      return undefined;
  }
}

/** Moves to the nearest match: in the text on show, and then in the entries beyond it. */
function seek(
  state: State,
  search: Incremental,
  skipCurrent: boolean,
  context: ReadContext,
): State {
  const { query, direction } = search;
  const found = { ...search, failed: false };
  if (query === "") return { ...state, search: found };
  const older = direction === "older";
  const from = state.cursor + (older ? -1 : 1) * Number(skipCurrent);
  const fold = context.settings.searchIgnoresCase ? foldCase : String;
  const text = fold(state.text.toString());
  const cursor = older ? text.lastIndexOf(fold(query), from) : text.indexOf(fold(query), from);
  if (from >= 0 && cursor >= 0) return { ...state, cursor, search: found };
  const entry = findEntry(state, query, { direction, anchored: false }, context);
  if (entry) return { ...entry, search: found };
  return bell({ ...state, search: { ...search, failed: true } });
}

function lineSearchKey(
  state: State,
  search: LineSearch,
  key: Key,
  context: ReadContext,
): State | undefined {
  const typed = (query: string) => ({ ...state, search: { ...search, query } });
  if (key.text) return typed(search.query + key.text);
  switch (key.name) {
    case "enter":
    case "ctrl+j": {
      const query = search.query || (state.memory.lineSearch?.query ?? "");
      const ended = remember(endSearch(state), {
        lineSearch: { query, direction: search.direction },
      });
      return searchAgain(ended, false, context);
    }
    case "backspace":
    case "ctrl+h":
      return search.query === "" ? endSearch(state) : typed(withoutLast(search.query));
    case "ctrl+u":
      return typed("");
    case "ctrl+w":
      return typed(search.query.slice(0, search.query.trimEnd().lastIndexOf(" ") + 1));
    case "escape":
    case "ctrl+g":
      return endSearch(state);
    default:
      return undefined;
  }
}

function searchAgain(state: State, reversed: boolean, context: ReadContext): State {
  const search = state.memory.lineSearch;
  if (!search?.query) return bell(state);
  const direction = reversed ? opposite(search.direction) : search.direction;
  const anchored = search.query.startsWith("^");
  const query = anchored ? search.query.slice(1) : search.query;
  const found = findEntry(state, query, { direction, anchored }, context);
  return found ? { ...found, cursor: 0 } : bell(state);
}

function searchAgainToward(direction: Direction): Command {
  return (state, { context }) =>
    searchAgain(state, state.memory.lineSearch?.direction !== direction, context);
}

/** A query is shown as it is typed, so a stray key must not start one in the middle of a secret. */
function start(search: (origin: State, key: Key) => Search): Command {
  return (state, { key, context }) =>
    context.secret ? bell(state) : { ...state, search: search(state, key) };
}

function startIncremental(direction: Direction): Command {
  return start((origin) => ({ kind: "incremental", direction, query: "", failed: false, origin }));
}

function lineSearch(direction: Direction, symbol: string): Search {
  return { kind: "line", direction, query: "", symbol };
}

export const searching: Commands = {
  "reverse-search-history": startIncremental("older"),
  "forward-search-history": startIncremental("newer"),
  "non-incremental-reverse-search-history": start(() => lineSearch("older", ":")),
  "non-incremental-forward-search-history": start(() => lineSearch("newer", ":")),
  "non-incremental-reverse-search-history-again": searchAgainToward("older"),
  "non-incremental-forward-search-history-again": searchAgainToward("newer"),
  "vi-search": start((_, key) =>
    key.name === "?" ? lineSearch("newer", "?") : lineSearch("older", "/"),
  ),
  "vi-search-again": (state, { key, context }) => searchAgain(state, key.name === "N", context),
};
