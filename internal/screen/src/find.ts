import { escapeRegex, show } from "@ttykit/common";
import { type Grid, type Row, type ScreenPosition, trimSpaces } from "./grid";

/** Text that was found on a screen, and the cell in which it starts. */
export interface ScreenMatch extends ScreenPosition {
  /** The text that matched. */
  text: string;
}

/** What stands between a row and the next when the screen is read as one text. */
type Joint = (row: Row, next: Row, columns: number) => "" | " " | "\n";

const unjoined: Joint = () => "\n";
const wrappedByTerminal: Joint = (_, next) => (next.continues ? "" : "\n");
// A program that breaks its own lines leaves no mark, only a row with no room for what follows.
const wrappedAtMargin: Joint = (row, next, columns) =>
  next.continues || widthOf(row) + (next.cells[0]?.width ?? 0) > columns ? "" : "\n";
const wrappedAtSpace: Joint = (row, next, columns) => {
  if (next.continues) return "";
  const word = next.cells.find(({ text }) => text === " ")?.column ?? widthOf(next);
  return word > 0 && widthOf(row) + 1 + word > columns ? " " : "\n";
};

/** One way to read a screen as a text. */
interface Reading {
  readonly text: string;
  /** The offset of each row in the text. */
  readonly starts: readonly number[];
}

/**
 * Every match, from the top. One screen stands for several texts, since neither a space at the end
 * of a row nor a break at its margin can be seen. So each is searched, the likeliest first.
 */
export function findAll(grid: Grid, wanted: string | RegExp, ignoreCase: boolean): ScreenMatch[] {
  const regex = toRegex(wanted, ignoreCase);
  // A guess at a break would let a regex's `.*` run on through a screen of full rows.
  const guesses = typeof wanted === "string" ? [wrappedAtMargin, wrappedAtSpace] : [];
  const readings = [wrappedByTerminal, unjoined, ...guesses].flatMap((joint) => [
    read(grid, joint, false),
    read(grid, joint, true),
  ]);
  const searched = new Set<string>();
  const taken = new Set<number>();
  const matches: ScreenMatch[] = [];
  for (const reading of readings) {
    if (searched.has(reading.text)) continue;
    searched.add(reading.text);
    for (const { 0: text, index } of reading.text.matchAll(regex)) {
      const start = positionAt(grid, reading, index);
      const last = positionAt(grid, reading, index + Math.max(0, text.length - 1));
      if (claim(taken, start, last, grid.columns)) matches.push({ ...start, text });
    }
  }
  return matches.sort((a, b) => a.row - b.row || a.column - b.column);
}

function toRegex(wanted: string | RegExp, ignoreCase: boolean): RegExp {
  const flags = ignoreCase ? "gi" : "g";
  if (typeof wanted === "string") {
    // The spaces that end a prompt may never have been written: moving the cursor looks the same.
    const source = escapeRegex(wanted).replace(/(?<=[^ \n]) +(?=\n|$)/g, "(?:$&| *$)");
    return new RegExp(source, `${flags}mu`);
  }
  if (typeof wanted?.source !== "string") {
    throw new TypeError(`Expected a string or a RegExp to find, not ${show(wanted)}`);
  }
  return new RegExp(wanted.source, [...new Set(wanted.flags + flags)].join(""));
}

/** With `spaces`, rows keep the spaces that were written, and the text goes on to the cursor. */
function read({ rows, columns, cursor }: Grid, joint: Joint, spaces: boolean): Reading {
  const lastText = rows.findLastIndex(({ written }) => trimSpaces(written) !== "");
  const used = rows.slice(0, Math.max(lastText, spaces ? cursor.row : 0) + 1);
  const starts: number[] = [];
  let text = "";
  for (const [index, row] of used.entries()) {
    const next = used[index + 1];
    const between = next ? joint(row, next, columns) : "";
    const keepsSpaces = (next && between === "") || (spaces && between !== " ");
    starts.push(text.length);
    text += keepsSpaces ? row.written : trimSpaces(row.written);
    if (spaces && index === cursor.row && (!next || between === "\n")) {
      text += " ".repeat(Math.max(0, cursor.column - columnAt(row, row.written.length)));
    }
    text += between;
  }
  return { text, starts };
}

const widthOf = (row: Row) => columnAt(row, trimSpaces(row.written).length);

function columnAt({ cells }: Row, offset: number): number {
  let left = offset;
  for (const { text, column } of cells) {
    if (left < text.length) return column;
    left -= text.length;
  }
  const last = cells.at(-1);
  return (last ? last.column + last.width : 0) + left;
}

function positionAt({ rows, columns }: Grid, { starts }: Reading, offset: number): ScreenPosition {
  const row = starts.findLastIndex((start) => start <= offset);
  const column = columnAt(rows[row] as Row, offset - (starts[row] ?? 0));
  return { row, column: Math.min(column, columns - 1) };
}

/** Takes the cells of a match, unless another match has one of them. */
function claim(taken: Set<number>, start: ScreenPosition, last: ScreenPosition, columns: number) {
  const from = start.row * columns + start.column;
  const to = last.row * columns + last.column;
  for (let cell = from; cell <= to; cell++) if (taken.has(cell)) return false;
  for (let cell = from; cell <= to; cell++) taken.add(cell);
  return true;
}
