import type { Bindings, CommandContext, CustomCommand } from "../options";
import type { HistoryWalk } from "./history";
import type { Settings } from "./options";

/** Node's keys that the editor leaves unbound. */
export const NODE_BINDINGS: Bindings = {
  "ctrl+shift+backspace": "unix-line-discard",
  "ctrl+shift+delete": "kill-line",
  "ctrl+^": "redo",
};

type Kind = "space" | "word" | "other";

function kindOf(character: string): Kind {
  if (/\s/.test(character)) return "space";
  return /[\p{L}\p{N}\p{M}_]/u.test(character) ? "word" : "other";
}

/** From the cursor back over spaces and one run of a kind, or on over one run and spaces. */
function acrossWord(text: string, cursor: number, direction: 1 | -1): number {
  let offset = cursor;
  const next = () => {
    const character = text[direction > 0 ? offset : offset - 1];
    return character === undefined ? undefined : kindOf(character);
  };
  const skip = (kind: Kind | undefined) => {
    while (kind && next() === kind) offset += direction;
  };
  if (direction < 0) skip("space");
  skip(next());
  if (direction > 0) skip("space");
  return offset;
}

function byWord(direction: 1 | -1, kills: boolean): CustomCommand {
  return (edit) => {
    const { text, count, cursor } = edit;
    let offset = cursor;
    for (let done = 0; done < Math.abs(count); done++) {
      offset = acrossWord(text, offset, count * direction > 0 ? 1 : -1);
    }
    if (offset === cursor) return;
    if (kills) edit.run("set-mark");
    edit.moveTo(offset);
    if (kills) edit.run("kill-region");
  };
}

/**
 * Node's meaning for the commands where GNU readline's differs. They replace the commands rather
 * than the keys, so an inputrc that binds those keys to something else still has its way.
 */
export function nodeCommands(settings: Settings, walk: HistoryWalk): Record<string, CustomCommand> {
  const recall = (by: 1 | -1, name: string) => (edit: CommandContext) => {
    const { text, cursor, key } = edit;
    if (text.includes("\n")) return edit.run(name);
    const typed = key.name === "up" || key.name === "down" ? text.slice(0, cursor) : undefined;
    const line = walk.step(settings.history, by, text, typed);
    if (line !== undefined) edit.replace(0, text.length, line);
  };
  return {
    "backward-word": byWord(-1, false),
    "forward-word": byWord(1, false),
    "backward-kill-word": byWord(-1, true),
    "unix-word-rubout": byWord(-1, true),
    "kill-word": byWord(1, true),
    "up-line-or-history": recall(1, "up-line-or-history"),
    "down-line-or-history": recall(-1, "down-line-or-history"),
  };
}
