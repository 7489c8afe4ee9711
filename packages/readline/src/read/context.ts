import { lazy } from "@ttykit/common";
import type { Size } from "@ttykit/terminal";
import { width } from "@ttykit/text";
import { withBindings } from "../configuration";
import type { ReadOptions } from "../options";
import { isCommandMode, type ReadContext, type State } from "../state";
import type { EditorResources } from "./editor-resources";
import type { ReadRequest } from "./request";

// Nobody retypes a longer line, and looking one up would read all of it at every key.
const LONGEST_SUGGESTED = 4096;

const NO_HISTORY: ReadContext["history"] = {
  length: 0,
  at: () => undefined,
  search: () => undefined,
  expand: (line) => line,
};

/** What commands can read during one read. A masked one is cut off from history and completion. */
export function createContext(
  resources: EditorResources,
  request: ReadRequest,
  size: () => Size,
  moveRows?: ReadContext["moveRows"],
): ReadContext {
  const { options, limit } = request;
  const configuration = resources.configuration();
  const { settings } = configuration;
  const keymaps = lazy(() => withBindings(configuration.keymaps, options, resources.commands));
  const secret = options.mask !== undefined;
  return {
    history: secret ? NO_HISTORY : resources.history.steady,
    settings,
    get keymaps() {
      return keymaps();
    },
    commands: resources.commands,
    get size() {
      return size();
    },
    margin: width(options.margin ?? ""),
    limit,
    home: resources.env.HOME ?? resources.env.USERPROFILE,
    secret,
    completes: options.complete !== undefined && settings.completion && !secret,
    multiline: options.isComplete !== undefined,
    moveRows,
    suggestion: (state) => (secret ? "" : suggestion(state, options, resources)),
  };
}

function suggestion(state: State, { suggest }: ReadOptions, { history }: EditorResources): string {
  const { text, cursor } = state;
  const typing = cursor === text.length && !state.search && !state.menu && !isCommandMode(state);
  if (!suggest || !typing || cursor === 0 || cursor > LONGEST_SUGGESTED) return "";
  const typed = text.toString();
  const line = suggest === true ? history.suggest(typed) : suggest(typed);
  return line?.startsWith(typed) ? line.slice(typed.length) : "";
}
