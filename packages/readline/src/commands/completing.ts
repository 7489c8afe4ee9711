import { skipForward } from "../buffer/scan";
import { isSpace, not } from "../buffer/words";
import type { CompletionSource } from "../completer-types";
import { stepCycle } from "../completion/cycle";
import { keymapFor } from "../keymaps/keymap";
import { bell, type Command, type Commands, type CompletionAction, emit } from "../state";
import { typeText } from "./editing";

/** Asks the program's completer, or else one of the editor's own sources. */
function complete(action: CompletionAction, source?: CompletionSource): Command {
  return (state, call) => {
    const { context, count, last } = call;
    if (source ? context.settings.completion && !context.secret : context.completes) {
      return emit(state, {
        kind: "complete",
        action,
        source,
        count,
        again: last?.kind === "ambiguous",
      });
    }
    return call.key.name === "tab" ? typeText(state, "\t", call) : bell(state);
  };
}

function cycle(direction: 1 | -1, source?: CompletionSource): Command {
  return (state, call) => {
    const count = direction * call.count;
    if (call.last?.kind === "cycle") return stepCycle(state, call.last.cycle, count);
    return complete("cycle", source)(state, { ...call, count });
  };
}

/** Where no key cycles forward, this opens the menu on its last candidate. */
const completeBackward: Command = (state, call) => {
  const bound = [...keymapFor(call.context.keymaps, state.mode).values()];
  const cycles = call.last?.kind === "cycle" || bound.includes("menu-complete");
  return (cycles ? cycle(-1) : complete("last"))(state, call);
};

/** Completes the word under the cursor: `=` lists, `*` inserts every match, and another key is Tab. */
const viComplete: Command = (state, call) => {
  if (!call.context.completes) return bell(state);
  const { name } = call.key;
  const cursor = skipForward(state.text, state.cursor, not(isSpace));
  // Only insert mode lets the cursor rest after the line's last character.
  const ready = { ...state, cursor, mode: state.mode === "emacs" ? "emacs" : "vi-insert" } as const;
  if (name !== "=") return complete(name === "*" ? "insert-all" : "complete")(ready, call);
  return emit(state, { kind: "complete", action: "list", again: false, cursor });
};

export const completing: Commands = {
  complete: complete("complete"),
  "possible-completions": complete("list"),
  "insert-completions": complete("insert-all"),
  "menu-complete": cycle(1),
  "old-menu-complete": cycle(1),
  "menu-complete-backward": completeBackward,
  "vi-complete": viComplete,
  "dabbrev-expand": cycle(1, "recent"),
  "dynamic-complete-history": complete("complete", "history"),
  "spell-correct-word": complete("complete", "spelling"),
  "complete-filename": complete("complete", "filename"),
  "complete-hostname": complete("complete", "hostname"),
  "complete-username": complete("complete", "username"),
  "complete-variable": complete("complete", "variable"),
  "possible-filename-completions": complete("list", "filename"),
  "possible-hostname-completions": complete("list", "hostname"),
  "possible-username-completions": complete("list", "username"),
  "possible-variable-completions": complete("list", "variable"),
};
