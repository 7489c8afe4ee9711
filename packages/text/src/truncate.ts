import { checkChoice, checkOptions, type OptionRules } from "@ttykit/common";
import { checkCells } from "./check-cells";
import { startsSequence } from "./escapes";
import { Pen } from "./pen";
import {
  ambiguousCells,
  isPrintableAscii,
  measureWidth,
  pieceEnd,
  rangeWidth,
  WIDTH_RULES,
  type WidthOptions,
} from "./width";

/**
 * The text from one column up to another, with the colours and hyperlink that it had there. A wide
 * character that lies across either edge is left out.
 *
 * @example
 * ```ts
 * import { slice } from "@ttykit/text";
 *
 * slice("日本語", 2, 4); // "本"
 * ```
 */
export function slice(
  text: string,
  startColumn: number,
  endColumn = Number.POSITIVE_INFINITY,
  options?: WidthOptions,
): string {
  checkOptions("slice", options, WIDTH_RULES);
  const ambiguous = ambiguousCells(options);
  const start = reach(text, checkCells("startColumn", startColumn), ambiguous);
  const end = fit(text, checkCells("endColumn", endColumn), ambiguous);
  if (start >= end) return "";
  return new Pen().read(text.slice(0, start)).enclose(text.slice(start, end));
}

/** How `truncate` cuts text. */
export interface TruncateOptions extends WidthOptions {
  /** Stands for what was cut, and is left out when it does not fit itself. Default `"…"`. */
  ellipsis?: string;
  /** Which part is cut. Default `"end"`. */
  position?: "start" | "middle" | "end";
}

const POSITIONS = ["start", "middle", "end"] as const;
const SHARE_BEFORE_CUT = { start: 0, middle: 0.5, end: 1 };

const RULES: OptionRules<TruncateOptions> = {
  ellipsis: true,
  position: true,
  ambiguousWidth: true,
};

/**
 * Shortens one line to at most `columns` cells. Text that fits is returned as it is.
 *
 * @example
 * ```ts
 * import { truncate } from "@ttykit/text";
 *
 * truncate("a long title", 7); // "a long…"
 * ```
 */
export function truncate(text: string, columns: number, options: TruncateOptions = {}): string {
  checkOptions("truncate", options, RULES);
  const position = checkChoice("option position", options.position ?? "end", POSITIONS, RangeError);
  const limit = checkCells("columns", columns);
  const ambiguous = ambiguousCells(options);
  if (fit(text, limit, ambiguous) === text.length) return text;

  const wanted = options.ellipsis ?? "…";
  const ellipsis = measureWidth(wanted, options) <= limit ? wanted : "";
  const room = limit - measureWidth(ellipsis, options);
  const kept = text.slice(0, fit(text, Math.ceil(room * SHARE_BEFORE_CUT[position]), ambiguous));
  const head = new Pen().enclose(kept + ellipsis);
  if (position === "end") return head;
  const tailStart = measureWidth(text, options) - (room - measureWidth(kept, options));
  return head + slice(text, tailStart, undefined, { ambiguousWidth: options.ambiguousWidth });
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
