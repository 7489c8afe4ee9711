import { nextBoundary } from "@ttykit/text";
import { characterStart, type Range, snap } from "../buffer/scan";
import type { Text } from "../buffer/text";
import { cells } from "../display";

/** A text and the room that it is wrapped to. */
export interface Layout {
  readonly text: Text;
  readonly cursor: number;
  readonly columns: number;
  /** The cells taken by the prompt on the first line, and by the continuation prompt on others. */
  readonly firstIndent: number;
  readonly indent: number;
}

// Further into a line than this, rows are placed by arithmetic that is exact only for ASCII.
const MEASURED_LENGTH = 4096;
// Bounds a row that is made of characters with no width.
const UNITS_PER_CELL = 16;

/**
 * The part of the text to show in `height` rows: it holds the cursor, and starts as near to `top`
 * as it can. The cost depends on the size of the screen, not of the text.
 */
export function viewport(layout: Layout, top: number, height: number): Range {
  const { text, cursor, columns } = layout;
  const screenful = columns * height;
  let start = Math.min(top, cursor);
  if (cursor - start > 2 * screenful) start = rowStart(layout, cursor - screenful);
  else if (top >= cursor || isMeasured(text, start)) start = rowStart(layout, start);
  else start = snap(text, start);

  const view = fill(layout, start, height);
  if (view.rows === height || view.start === 0) return view;
  const earlier = Math.max(0, view.start - (height - view.rows) * columns);
  return fill(
    { ...layout, cursor: Math.max(cursor, text.length) },
    rowStart(layout, earlier),
    height,
  );
}

/** Lays out rows from `start` until the screen is full and the cursor is on it. */
function fill(layout: Layout, start: number, height: number): Range & { rows: number } {
  const starts = [start];
  let next = nextRow(layout, start);
  while (next !== undefined && (starts.length < height || next <= layout.cursor)) {
    starts.push(next);
    next = nextRow(layout, next);
  }
  const rows = Math.min(starts.length, height);
  const shown = { start: starts.at(-rows) ?? start, rows };
  if (next === undefined) return { ...shown, end: layout.text.length };
  return { ...shown, end: layout.text.at(next - 1) === "\n" ? next - 1 : next };
}

function isMeasured(text: Text, offset: number): boolean {
  return offset - text.lineStart(offset) <= MEASURED_LENGTH;
}

function indentAt(layout: Layout, lineStart: number): number {
  return (lineStart === 0 ? layout.firstIndent : layout.indent) % layout.columns;
}

function rowStart(layout: Layout, offset: number): number {
  const { text, columns } = layout;
  let start = text.lineStart(offset);
  if (!isMeasured(text, offset)) {
    return snap(text, offset - ((offset - start + indentAt(layout, start)) % columns));
  }
  for (let next = nextRow(layout, start); next !== undefined && next <= offset; ) {
    start = next;
    next = nextRow(layout, start);
  }
  return start;
}

/** Where the row after the one at `start` begins; `undefined` for the last row. */
function nextRow(layout: Layout, start: number): number | undefined {
  const { text, cursor, columns } = layout;
  const startsLine = start === 0 || text.at(start - 1) === "\n";
  const room = columns - (startsLine ? indentAt(layout, start) : 0);
  const { end, used } = fit(text, start, room);
  const after = text.at(end);
  if (after !== "" && after !== "\n") return end;
  // After the last column, the cursor needs a row of its own.
  if (used >= room && cursor === end) return end;
  return after === "" ? undefined : end + 1;
}

/** How much of the line from `start` fits in `room` cells. One character always does. */
function fit(text: Text, start: number, room: number): { end: number; used: number } {
  const ahead = text.slice(start, start + room + 1);
  const special = ahead.search(/[^ -~]/);
  if (special < 0 || ahead[special] === "\n") {
    const used = Math.min(special < 0 ? ahead.length : special, room);
    return { end: start + used, used };
  }
  const line = text.slice(start, Math.min(text.lineEnd(start), start + room * UNITS_PER_CELL));
  let { length, used } = estimate(line, room);
  while (length < line.length) {
    const end = nextBoundary(line, length);
    const needed = cells(line.slice(length, end));
    if (used + needed > room && length > 0) break;
    used += needed;
    length = end;
  }
  return { end: start + length, used };
}

/** A start of the line that fits, found in one measurement for wide scripts and two for narrow. */
function estimate(line: string, room: number): { length: number; used: number } {
  let fitted = { length: 0, used: 0 };
  for (const cellsEach of [2, 1]) {
    const units = fitted.length + Math.floor((room - fitted.used) / cellsEach);
    if (units === fitted.length) break;
    const length = line.length <= units ? line.length : characterStart(line, units);
    const used = fitted.used + cells(line.slice(fitted.length, length));
    if (used > room) break;
    fitted = { length, used };
  }
  return fitted;
}
