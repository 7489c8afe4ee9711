import { nextBoundary } from "@ttykit/text";
import { type Range, snap } from "../buffer/scan";
import type { Text } from "../buffer/text";
import { cells } from "../display";
import type { Indents } from "../view/frame";
import { partsOf } from "./folds";

/** The room that a text is wrapped to. */
export interface Geometry extends Indents {
  readonly columns: number;
  readonly atWords: boolean;
}

/** One row of the screen. A newline after it belongs to no row. */
export interface Row extends Range {
  /** The column of its first character. */
  readonly indent: number;
  /** Whether its line goes on in the next row, which then has the offset `end`. */
  readonly wraps: boolean;
}

// A longer line also breaks at every multiple of this, so that a key never lays out all of it.
const BLOCK = 8192;
// How far such a break moves back to find a space.
const BLOCK_SLACK = 80;
const SPACE = 0x20;
const TAB = 0x09;
/** Wide punctuation that may not start a row. */
const CLOSING = "、。，．！？：；）」』】〉》ー";

const isAscii = (code: number) => code >= SPACE && code < 0x7f;
const isCommonWide = (code: number) =>
  (code >= 0x4e00 && code <= 0x9fff) ||
  (code >= 0x3041 && code <= 0x3096) ||
  (code >= 0x30a1 && code <= 0x30fa);

/**
 * A text broken into rows of the screen. The view draws them, and Up and Down move by them. Only
 * the lines that are asked about are laid out.
 */
export class Rows {
  readonly #text: Text;
  readonly #geometry: Geometry;
  readonly #blocks: Row[][] = [];

  constructor(text: Text, geometry: Geometry) {
    this.#text = text;
    this.#geometry = geometry;
  }

  /** The row on which the cursor is shown when it is at an offset. */
  at(offset: number): Row {
    const holds = (row: Row) => offset >= row.start && offset < row.end + Number(!row.wraps);
    for (const block of this.#blocks) {
      const row = block.find(holds);
      if (row) return row;
    }
    const block = this.#layOut(offset);
    this.#blocks.unshift(block);
    this.#blocks.length = Math.min(this.#blocks.length, 64);
    return block.find(holds) ?? { start: offset, end: offset, indent: 0, wraps: false };
  }

  before(row: Row): Row | undefined {
    return row.start === 0 ? undefined : this.at(row.start - 1);
  }

  after(row: Row): Row | undefined {
    if (row.wraps) return this.at(row.end);
    return row.end === this.#text.length ? undefined : this.at(row.end + 1);
  }

  columnOf(offset: number): number {
    const row = this.at(offset);
    let column = row.indent;
    this.#measure(row.start, offset, (_start, width) => {
      column += width;
    });
    return column;
  }

  /** The last place in a row that is not beyond a column. */
  offsetAt(row: Row, column: number): number {
    let used = row.indent;
    let offset = row.start;
    this.#measure(row.start, row.end, (start, width) => {
      if (used <= column) offset = start;
      used += width;
    });
    return used <= column && !row.wraps ? row.end : offset;
  }

  /** The rows of the line at an offset, or of that part of a very long one. */
  #layOut(offset: number): Row[] {
    const text = this.#text;
    const line = { start: text.lineStart(offset), end: text.lineEnd(offset) };
    // Each stretch between folds is cut by itself, and only the cuts near the offset matter.
    const folds = text.folds.filter(({ start }) => start >= line.start && start < line.end);
    const cuts = [line.start, line.end];
    for (const [index, from] of [line.start, ...folds.map(({ end }) => end)].entries()) {
      const count = Math.floor(((folds[index]?.start ?? line.end) - 1 - from) / BLOCK);
      const near = Math.max(0, Math.min(Math.floor((offset - from) / BLOCK), count));
      for (let block = Math.max(near, 1); block <= Math.min(near + 2, count); block++) {
        cuts.push(this.#cutNear(from + block * BLOCK));
      }
    }
    const start = Math.max(line.start, ...cuts.filter((cut) => cut <= offset && cut < line.end));
    return this.#wrap(start, Math.min(line.end, ...cuts.filter((cut) => cut > offset)), line);
  }

  #cutNear(offset: number): number {
    const space = this.#text.slice(offset - BLOCK_SLACK, offset).lastIndexOf(" ");
    return snap(this.#text, space < 0 ? offset : offset - BLOCK_SLACK + space + 1);
  }

  #wrap(from: number, to: number, line: Range): Row[] {
    const { columns, first, later, atWords } = this.#geometry;
    const hanging = atWords && later <= columns / 2 ? later : 0;
    const rows: Row[] = [];
    let start = from;
    let indent = from > line.start ? hanging : (from === 0 ? first : later) % columns;
    let used = indent;
    // The latest place where the row may break, and the column that it has.
    let gap = from;
    let gapColumn = used;
    let afterGap = false;
    const breakAt = (end: number, column: number) => {
      rows.push({ start, end, indent, wraps: true });
      start = end;
      indent = hanging;
      used += hanging - column;
    };
    this.#measure(from, to, (offset, width, kind) => {
      if (atWords && kind !== "blank" && kind !== "closing" && (afterGap || kind === "alone")) {
        gap = offset;
        gapColumn = used;
      }
      afterGap = kind !== "letter";
      // The last column is kept for the space after a word, or the cursor.
      const edge = atWords && kind !== "blank" ? columns - 1 : columns;
      if (used + width > edge && gap > start) breakAt(gap, gapColumn);
      if (used + width > edge && offset > start) breakAt(offset, used);
      used += width;
    });
    if (to === line.end && used >= columns && to > start) breakAt(to, used);
    rows.push({ start, end: to, indent, wraps: to < line.end });
    return rows;
  }

  /** Visits each character or fold of a range. One that is `alone` may have a break on each side. */
  #measure(
    start: number,
    end: number,
    visit: (offset: number, width: number, kind: "letter" | "blank" | "alone" | "closing") => void,
  ): void {
    for (const part of partsOf(this.#text, start, end)) {
      if (part.label !== undefined) {
        visit(part.start, part.label.length, "alone");
        continue;
      }
      const source = this.#text.slice(part.start, part.end);
      for (let at = 0; at < source.length; ) {
        const offset = part.start + at;
        const code = source.charCodeAt(at);
        const next = at + 1 < source.length ? source.charCodeAt(at + 1) : SPACE;
        const isWhole = next < 0x80 || isCommonWide(next);
        const length = isWhole ? 1 : nextBoundary(source, at) - at;
        if (length === 1 && isAscii(code)) visit(offset, 1, code === SPACE ? "blank" : "letter");
        else if (length === 1 && isCommonWide(code)) visit(offset, 2, "alone");
        else {
          const character = source.slice(at, at + length);
          const width = cells(character);
          if (code === TAB) visit(offset, width, "blank");
          else if (CLOSING.includes(character)) visit(offset, width, "closing");
          else visit(offset, width, width === 2 && standsAlone(code) ? "alone" : "letter");
        }
        at += length;
      }
    }
  }
}

/** Korean is wide too, but is written with spaces between its words. */
function standsAlone(code: number): boolean {
  return code > 0x2000 && (code < 0xac00 || code > 0xd7a3);
}
