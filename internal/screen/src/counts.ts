import type { IFunctionIdentifier, Terminal } from "@xterm/headless";

/** The public parser hands over a copy of a sequence's numbers. This one hands over its own. */
interface Core {
  registerCsiHandler(
    id: IFunctionIdentifier,
    handler: (numbers: { params: Int32Array }) => boolean,
  ): void;
}

// No character has this many marks, and repeating one that did would multiply them.
const LONGEST_CHARACTER = 64;

/**
 * xterm loops as often as a sequence says, up to 2³¹ times. This cuts each such count to one that
 * leaves the same on the screen.
 */
export function boundCounts(terminal: Terminal): void {
  const core = (terminal as unknown as { _core: Core })._core;
  const bound = (finals: string, cut: (count: number) => number) => {
    for (const final of finals) {
      core.registerCsiHandler({ final }, ({ params }) => {
        params[0] = cut(params[0] ?? 0);
        return false;
      });
    }
  };
  // Scrolling, and inserting or deleting lines.
  bound("ST^LM", (count) => Math.min(count, terminal.rows));
  // Tab stops.
  bound("IZ", (count) => Math.min(count, terminal.cols));
  // Repeating the last character. Whole rows of it that would scroll away are left out.
  bound("b", (count) => {
    const { baseY, cursorX, cursorY } = terminal.buffer.active;
    const line = terminal.buffer.active.getLine(baseY + cursorY);
    const isWide = line?.getCell(cursorX - 1)?.getWidth() === 0;
    const length = line?.getCell(cursorX - (isWide ? 2 : 1))?.getChars().length ?? 0;
    if (length > LONGEST_CHARACTER) return 1;
    const perRow = isWide ? Math.floor(terminal.cols / 2) : terminal.cols;
    return Math.min(count, perRow * (terminal.rows + 1) + (count % perRow));
  });
}
