import type { Size } from "@ttykit/terminal";
import { width } from "@ttykit/text";
import { withBindings } from "../keymaps/configure";
import type { ReadOptions } from "../options";
import { type Context, isCommandMode, type State } from "../state";
import type { Request } from "./request";
import type { Shared } from "./shared";

// Nobody retypes a longer line, and looking one up would read all of it at every key.
const LONGEST_SUGGESTED = 4096;

const NO_HISTORY: Context["history"] = {
  length: 0,
  at: () => undefined,
  search: () => undefined,
  expand: (line) => line,
};

/** What commands can read during one read. A masked one is cut off from history and completion. */
export function createContext(shared: Shared, request: Request, size: () => Size): Context {
  const { options, limit } = request;
  const { settings, keymaps } = shared.configuration();
  const secret = options.mask !== undefined;
  return {
    history: secret ? NO_HISTORY : shared.history,
    settings,
    keymaps: withBindings(keymaps, options, shared.commands),
    commands: shared.commands,
    get size() {
      return size();
    },
    margin: width(options.margin ?? ""),
    limit,
    home: shared.env.HOME,
    secret,
    completes: options.complete !== undefined && settings.completion && !secret,
    multiline: options.isComplete !== undefined,
    suggestion: (state) => (secret ? "" : suggestion(state, options, shared)),
  };
}

function suggestion(state: State, { suggest }: ReadOptions, { history }: Shared): string {
  const { text, cursor } = state;
  const typing = cursor === text.length && !state.search && !state.menu && !isCommandMode(state);
  if (!suggest || !typing || cursor === 0 || cursor > LONGEST_SUGGESTED) return "";
  const typed = text.toString();
  const line = suggest === true ? history.suggest(typed) : suggest(typed);
  return line?.startsWith(typed) ? line.slice(typed.length) : "";
}
