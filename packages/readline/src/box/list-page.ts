import type { Size } from "@ttykit/terminal";
import { type FuzzyMatch, pad, truncate, width, wrap } from "@ttykit/text";
import type { Candidate } from "../completer-types";
import { MENU_GAP } from "../completion/menu";
import { labelOf } from "../completion/offer";
import { display } from "../display";
import { markLetters, type Palette } from "../view/paint";

export type Item = string | Candidate;
export type Match = Pick<FuzzyMatch<Item>, "item" | "score" | "ranges">;

/** The part of a list that is on screen. */
export interface Page {
  readonly shown: readonly Match[];
  /** The index in the list of the first that is shown. */
  readonly top: number;
  readonly selected: number;
  readonly total: number;
  readonly paths: boolean;
}

// The selected label wraps, so that it can be told from others that are cut at the same place.
const SELECTED_ROWS = 3;
// No more of a label than this many units for each cell is looked at.
const UNITS_PER_CELL = 8;

export const candidateOf = (item: Item): Candidate =>
  typeof item === "string" ? { value: item } : item;
export const textOf = (item: Item) => (typeof item === "string" ? item : labelOf(item));

export function drawPage(page: Page, size: Size, palette: Palette): string[] {
  const { shown, top, selected, total } = page;
  const room = Math.max(size.columns - 1, 1);
  const described = shown.some(({ item }) => candidateOf(item).description);
  const labelRoom = described ? Math.ceil(room * 0.6) : room;
  const selectedRows = Math.max(1, Math.min(SELECTED_ROWS, size.rows - shown.length - 2));
  const labels = shown.map((match, index) => {
    const rows = top + index === selected ? selectedRows : 1;
    return labelRows(match, { columns: labelRoom, rows }, page.paths, palette);
  });
  const labelWidth = Math.max(0, ...labels.flat().map((label) => width(label)));
  const lines = shown.flatMap(({ item }, index) => {
    const part = top + index === selected ? "selected" : "menu";
    const rows = (labels[index] ?? []).map((row) => palette.part(part, pad(row, labelWidth)));
    const { description } = candidateOf(item);
    if (!description) return rows;
    const note = " ".repeat(MENU_GAP) + palette.part("description", display(description));
    return rows.with(0, truncate(rows[0] + note, room));
  });
  if (shown.length === total) return lines;
  const count = `${top + 1}-${top + shown.length} of ${total}`;
  return [...lines, palette.part("description", truncate(count, room))];
}

/** A label that is too long loses its start if it is a path, or if its match is further on. */
function labelRows(
  { item, ranges }: Match,
  size: Size,
  paths: boolean,
  palette: Palette,
): string[] {
  const text = textOf(item);
  const marks = ranges();
  const room = size.columns * size.rows;
  const isPath = paths && text.includes("/") && text.length < UNITS_PER_CELL * room;
  const lead = marks[0]?.start ?? 0;
  const start = isPath || lead < room / 2 || text.length <= room ? 0 : lead;
  const part = text.slice(start, start + UNITS_PER_CELL * room).replaceAll("\n", "↵");
  const shifted = marks.map((mark) => ({ start: mark.start - start, end: mark.end - start }));
  const marked = (start > 0 ? "…" : "") + markLetters(part, shifted, palette);
  const label = truncate(marked, room, { position: isPath ? "start" : "end" });
  if (size.columns < 2 || width(label) <= size.columns) return [label];
  return wrap(label, size.columns).slice(0, size.rows);
}
