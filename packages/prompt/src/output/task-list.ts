import { sharedState } from "@ttykit/common";
import { takeTerminal } from "@ttykit/terminal";
import type { PromptIO } from "../io";
import { bar, tail } from "../theme/layout";
import { animate } from "./animation";
import { divertConsole } from "./console";

/** Draws one task's line, at a width. */
type Row = (columns: number) => string;

/**
 * The spinners and bars that are running on one output. Only one frame can be live there, so they
 * share it, a line each, whichever installed copy started them. It closes with its last line.
 */
interface TaskList {
  rows: Set<Row>;
  refresh(): void;
  close(): void;
}

const listsByOutput = () => sharedState("prompt-tasks.1", () => new WeakMap<object, TaskList>());

export function hasLiveTasks(output: object): boolean {
  return listsByOutput().has(output);
}

/** Keeps a line live until `remove` is called. */
export function addTaskLine(io: PromptIO, row: Row): { refresh(): void; remove(): void } {
  const list = listsByOutput().get(io.output) ?? openTaskList(io);
  list.rows.add(row);
  list.refresh();
  return {
    refresh: list.refresh,
    remove() {
      list.rows.delete(row);
      if (list.rows.size === 0) list.close();
      else list.refresh();
    },
  };
}

function openTaskList(io: PromptIO): TaskList {
  const rows = new Set<Row>();
  const terminal = takeTerminal({
    output: io.output,
    view(size) {
      const own = [bar(io.look), ...Array.from(rows, (row) => row(size.columns))];
      return { lines: tail([...io.page, ...own], size.rows) };
    },
  });
  const refresh = () => terminal.refresh();
  const stop = animate(refresh);
  const restoreConsole = divertConsole(io.output);
  const list = {
    rows,
    refresh,
    close() {
      listsByOutput().delete(io.output);
      stop();
      restoreConsole();
      terminal.close();
    },
  };
  listsByOutput().set(io.output, list);
  return list;
}
