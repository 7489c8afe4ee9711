import { findAll, type ScreenMatch } from "./find";
import { type CellStyle, type Grid, trimSpaces } from "./grid";
import { toSnapshot } from "./snapshot";
import { type SvgOptions, toSvg } from "./svg";

/**
 * What a terminal showed at one moment. It is a copy that later output does not change, so a test
 * can compare a screen with an earlier one. Rows and columns count from 0.
 */
export interface Screen {
  /** The visible rows, without trailing spaces, and without the empty rows at the bottom. */
  readonly rows: string[];
  /** The rows, joined by newlines. */
  readonly text: string;
  /** The rows that have scrolled off the top, oldest first. */
  readonly scrollback: string[];
  /** Where the cursor is, and whether it shows. */
  readonly cursor: {
    /** Counted from 0, at the top of the screen. */
    row: number;
    /** In cells, counted from 0. */
    column: number;
    /** `false` while the program has hidden it. */
    visible: boolean;
  };
  /** The window's title, or `""` if the program has set none. */
  readonly title: string;
  /** The attributes that are set on a cell: `{}` for plain text. */
  styleAt(row: number, column: number): CellStyle;
  /** The first place where the visible rows have this text, also if it wraps or ends in a space. */
  find(wanted: string | RegExp): ScreenMatch | undefined;
  /** Every such place, from the top. */
  findAll(wanted: string | RegExp): ScreenMatch[];
  /** The size, cursor, title, rows and styles, as text to compare with a stored copy. */
  toSnapshot(): string;
  /** A picture of the visible rows, as a whole SVG file. */
  toSvg(options?: SvgOptions): string;
}

export function createScreen(grid: Grid, scrollback: string[], ignoreCase: boolean): Screen {
  const rows = grid.rows.map(({ written }) => trimSpaces(written));
  while (rows.at(-1) === "") rows.pop();
  const screen: Screen = {
    rows,
    text: rows.join("\n"),
    scrollback,
    cursor: { ...grid.cursor },
    title: grid.title,
    styleAt(row, column) {
      const cell = grid.rows[row]?.cells.findLast((one) => one.column <= column);
      return cell && column < cell.column + cell.width ? { ...cell.style } : {};
    },
    find: (wanted) => findAll(grid, wanted, ignoreCase)[0],
    findAll: (wanted) => findAll(grid, wanted, ignoreCase),
    toSnapshot: () => toSnapshot(grid),
    toSvg: (options) => toSvg(grid, options),
  };
  // A screen compares, clones and prints as plain data: without methods, or a title that it lacks.
  for (const [name, value] of Object.entries(screen)) {
    if (typeof value === "function" || (name === "title" && value === "")) {
      Object.defineProperty(screen, name, { enumerable: false });
    }
  }
  return screen;
}
