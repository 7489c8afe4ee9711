import { takeTerminal } from "@ttykit/terminal";
import type { Stage } from "../stage";
import { bar, tail } from "../theme/layout";
import { animate } from "./animation";
import { divertConsole } from "./console";

/** Draws one task's line, at a width. */
type Row = (columns: number) => string;

interface Board {
  rows: Set<Row>;
  refresh(): void;
  close(): void;
}

// Tasks that run at once on one output share a frame, a line each.
const boards = new WeakMap<object, Board>();

export function hasLiveTasks(output: object): boolean {
  return boards.has(output);
}

/** Keeps a line live until `remove` is called. */
export function pin(stage: Stage, row: Row): { refresh(): void; remove(): void } {
  const board = boards.get(stage.output) ?? openBoard(stage);
  board.rows.add(row);
  board.refresh();
  return {
    refresh: board.refresh,
    remove() {
      board.rows.delete(row);
      if (board.rows.size === 0) board.close();
      else board.refresh();
    },
  };
}

function openBoard(stage: Stage): Board {
  const rows = new Set<Row>();
  const terminal = takeTerminal({
    output: stage.output,
    view(size) {
      const own = [bar(stage.look), ...Array.from(rows, (row) => row(size.columns))];
      return { lines: tail([...stage.page, ...own], size.rows) };
    },
  });
  const refresh = () => terminal.refresh();
  const stop = animate(refresh);
  const restoreConsole = divertConsole(stage.output);
  const board = {
    rows,
    refresh,
    close() {
      boards.delete(stage.output);
      stop();
      restoreConsole();
      terminal.close();
    },
  };
  boards.set(stage.output, board);
  return board;
}
