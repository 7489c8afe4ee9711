/** Searches within the text, which `/` and `n` are after an operator and in visual mode. */
import type { Key } from "@ttykit/terminal";
import { previousBoundary } from "@ttykit/text";
import { iterate, snap } from "../buffer/scan";
import { foldCase } from "../history/list";
import {
  bell,
  type Command,
  type CommandCall,
  type Commands,
  remember,
  type State,
} from "../state";
import type { Motion } from "./motion";
import { move } from "./movement";

/** Reads a line under the text, which stays in view. Enter gives it to `take`, and Esc cancels. */
function awaitLine(
  state: State,
  { key, context }: CommandCall,
  take: (state: State, line: string) => State,
): State {
  const ask = (from: State, line: string): State => ({
    ...from,
    // What is typed here by mistake may be the rest of a secret.
    notice: key.text + (context.secret ? "" : line),
    awaiting: { take: (next, pressed) => edit(next, line, pressed) },
  });
  const edit = (from: State, line: string, { name, text }: Key): State => {
    if (text) return ask(from, line + text);
    if (name === "enter" || name === "ctrl+j") return take(from, line);
    if (name === "ctrl+u") return ask(from, "");
    if (name === "ctrl+w") return ask(from, line.slice(0, line.trimEnd().lastIndexOf(" ") + 1));
    const erases = line !== "" && (name === "backspace" || name === "ctrl+h");
    return erases
      ? ask(from, line.slice(0, previousBoundary(line, line.length)))
      : { ...from, operator: undefined };
  };
  return ask(state, "");
}

/** The query is plain text, which a leading `^` ties to a line's start. The search wraps round. */
function occurrence(typed: string, forward: boolean): Motion {
  return ({ text, cursor }, { count, context }) => {
    const fold = context.settings.searchIgnoresCase ? foldCase : String;
    // With a newline in front, the first line starts as the others do.
    const source = fold(`\n${text}`);
    const query = fold(typed.replace(/^\^(?=.)/, "\n"));
    const shift = query.startsWith("\n") ? 0 : 1;
    if (!source.includes(query)) return undefined;
    const step = (at: number) => {
      const before = at + shift - 1;
      const found = forward
        ? source.indexOf(query, at + shift + 1)
        : before < 0
          ? -1
          : source.lastIndexOf(query, before);
      const wrapped = () => (forward ? source.indexOf(query) : source.lastIndexOf(query));
      return (found < 0 ? wrapped() : found) - shift;
    };
    return { offset: snap(text, iterate(cursor, count, step)) };
  };
}

function searchAgain(reversed: boolean): Command {
  return (state, call) => {
    const search = state.memory.textSearch;
    if (!search?.query) return bell({ ...state, operator: undefined });
    return move(occurrence(search.query, search.forward !== reversed))(state, call);
  };
}

export const viSearches: Commands = {
  "vi-search-text": (state, call) =>
    awaitLine(state, call, (next, line) => {
      const query = line || (next.memory.textSearch?.query ?? "");
      const textSearch = { query, forward: call.key.name !== "?" };
      return searchAgain(false)(remember(next, { textSearch }), call);
    }),
  "vi-search-text-again": (state, call) => searchAgain(call.key.name === "N")(state, call),
};

/** vim's commands that mean nothing here still take their keys, so that those do not run as others. */
export const viRefusals: Commands = {
  "vi-refuse-line": (state, call) => awaitLine(state, call, bell),
  "vi-refuse-key": (state) => ({
    ...state,
    awaiting: { take: (next) => bell({ ...next, operator: undefined }) },
  }),
};
