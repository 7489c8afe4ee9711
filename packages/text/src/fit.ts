import { checkCells, checkChoice } from "./check";
import { startsSequence } from "./escapes";
import { Pen } from "./pen";
import {
  ambiguousCells,
  isPrintableAscii,
  pieceEnd,
  rangeWidth,
  type WidthOptions,
  width,
} from "./width";

/** Where text sits in a wider space. */
export type Align = "left" | "center" | "right";
export const ALIGNMENTS: readonly Align[] = ["left", "center", "right"];

export interface PadOptions extends WidthOptions {
  /** Default `"left"`. */
  align?: Align;
}

/** Adds spaces until the text takes `columns` cells. Wider text is returned as it is. */
export function pad(text: string, columns: number, options: PadOptions = {}): string {
  const align = checkChoice("align", options.align ?? "left", ALIGNMENTS);
  return addSpaces(text, checkCells("columns", columns) - width(text, options), align);
}

export function addSpaces(text: string, count: number, align: Align = "left"): string {
  if (count <= 0) return text;
  if (align === "left") return text + spaces(count);
  if (align === "right") return spaces(count) + text;
  return spaces(Math.floor(count / 2)) + text + spaces(Math.ceil(count / 2));
}

const shortRuns: string[] = [];

/** A table asks for the same few runs in every row. */
export function spaces(count: number): string {
  if (count > 100) return " ".repeat(count);
  shortRuns[count] ??= " ".repeat(count);
  return shortRuns[count];
}

/**
 * The text from one column up to another, with the colours and hyperlink that it had there.
 * A wide character that lies across either edge is left out.
 */
export function slice(
  text: string,
  startColumn: number,
  endColumn = Number.POSITIVE_INFINITY,
  options?: WidthOptions,
): string {
  const ambiguous = ambiguousCells(options);
  const start = reach(text, checkCells("startColumn", startColumn), ambiguous);
  const end = fit(text, checkCells("endColumn", endColumn), ambiguous);
  if (start >= end) return "";
  return new Pen().read(text.slice(0, start)).enclose(text.slice(start, end));
}

export interface TruncateOptions extends WidthOptions {
  /** Stands for what was cut, and is left out when it does not fit itself. Default `"…"`. */
  ellipsis?: string;
  /** Which part is cut. Default `"end"`. */
  position?: "start" | "middle" | "end";
}

const POSITIONS = ["start", "middle", "end"] as const;
const SHARE_BEFORE_CUT = { start: 0, middle: 0.5, end: 1 };

/** Shortens one line to at most `columns` cells. Text that fits is returned as it is. */
export function truncate(text: string, columns: number, options: TruncateOptions = {}): string {
  const position = checkChoice("position", options.position ?? "end", POSITIONS);
  const limit = checkCells("columns", columns);
  const ambiguous = ambiguousCells(options);
  if (fit(text, limit, ambiguous) === text.length) return text;

  const wanted = options.ellipsis ?? "…";
  const ellipsis = width(wanted, options) <= limit ? wanted : "";
  const room = limit - width(ellipsis, options);
  const kept = text.slice(0, fit(text, Math.ceil(room * SHARE_BEFORE_CUT[position]), ambiguous));
  const head = new Pen().enclose(kept + ellipsis);
  if (position === "end") return head;
  const tailStart = width(text, options) - (room - width(kept, options));
  return head + slice(text, tailStart, undefined, options);
}

/** The offset after the last cluster that ends within `columns`; all of the text if it fits. */
function fit(text: string, columns: number, ambiguous: number): number {
  if (text.length <= columns && isPrintableAscii(text)) return text.length;
  let column = 0;
  let fitted = 0;
  for (let start = 0; start < text.length; ) {
    const end = pieceEnd(text, start);
    column += rangeWidth(text, start, end, ambiguous);
    if (column > columns) return fitted;
    if (!startsSequence(text.charCodeAt(start))) fitted = end;
    start = end;
  }
  return text.length;
}

/** The offset of the first cluster that starts at `target` or later. */
function reach(text: string, target: number, ambiguous: number): number {
  let column = 0;
  let start = 0;
  while (start < text.length && (column < target || startsSequence(text.charCodeAt(start)))) {
    const end = pieceEnd(text, start);
    column += rangeWidth(text, start, end, ambiguous);
    start = end;
  }
  return start;
}
