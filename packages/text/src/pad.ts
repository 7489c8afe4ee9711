import { checkChoice, checkOptions, type OptionRules } from "@ttykit/common";
import { checkCells } from "./check-cells";
import { measureWidth, type WidthOptions } from "./width";

/** Where text sits in a wider space. */
export type Align = "left" | "center" | "right";
export const ALIGNMENTS: readonly Align[] = ["left", "center", "right"];

/** How `pad` places text. */
export interface PadOptions extends WidthOptions {
  /** Where the text sits among the spaces. Default `"left"`. */
  align?: Align;
}

const RULES: OptionRules<PadOptions> = { align: true, ambiguousWidth: true };

/**
 * Adds spaces until the text takes `columns` cells. Wider text is returned as it is.
 *
 * @example
 * ```ts
 * import { pad } from "@ttykit/text";
 *
 * pad("日本", 6, { align: "right" }); // "  日本"
 * ```
 */
export function pad(text: string, columns: number, options: PadOptions = {}): string {
  checkOptions("pad", options, RULES);
  const align = checkChoice("option align", options.align ?? "left", ALIGNMENTS, RangeError);
  return addSpaces(text, checkCells("columns", columns) - measureWidth(text, options), align);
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
