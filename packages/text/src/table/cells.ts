import { builtin, checkChoice, checkOptions, lazy, type OptionRules } from "@ttykit/common";
import { hasSequence, strip } from "../escapes";
import { ALIGNMENTS } from "../pad";
import { sanitize, sanitizeAroundStyles, spell, UNSAFE } from "../sanitize";
import { measureWidth, type WidthOptions } from "../width";
import { wrap } from "../wrap";
import { INVISIBLE, spellInvisible } from "./invisible";
import type { CellOptions, StyledCell } from "./spec";

/** How a cell looks, once its own options are laid over its column's. */
export type CellStyle = Omit<StyledCell, "text">;

/** One line of a cell, safe to print. */
export interface Line {
  readonly text: string;
  /** Of the text and the cell's border together. */
  readonly width: number;
  readonly look: CellStyle;
}

export interface CellRules extends WidthOptions {
  readonly markTrailingSpace: boolean;
  readonly markInvisible: boolean;
  readonly markNewlines: boolean;
  readonly markdown: boolean;
  readonly color: boolean;
}

const BORDER_RULES: OptionRules<NonNullable<StyledCell["border"]>> = {
  left: true,
  right: true,
  format: true,
};
const MAX_STACK_DEPTH = 32;
const NEEDS_CARE = /[^ -~]| $/;

/** Text without any of this is one line, and is shown as it is. */
const mayChange = lazy(() => new RegExp(`${UNSAFE.source}|${INVISIBLE.source}|\\s$`, "u"));

/**
 * A cell's lines. The commonest cell, printable ASCII in its column's look, stays a bare string,
 * so that a large table does not hold three objects for each.
 */
export type Content = string | readonly Line[];

export function linesOf(content: Content, look: CellStyle): readonly Line[] {
  return typeof content === "string" ? [{ text: content, width: content.length, look }] : content;
}

export function contentWidth(content: Content = ""): number {
  if (typeof content === "string") return content.length;
  return content.reduce((widest, line) => Math.max(widest, line.width), 0);
}

export function readCell(cell: unknown, look: CellStyle, rules: CellRules): Content {
  const value = typeof cell === "string" || typeof cell === "object" ? cell : textOf(cell);
  if (typeof value === "string" && !rules.markdown && !NEEDS_CARE.test(value)) return value;
  const lines = readLines(cell, look, rules, 0);
  return rules.markdown ? [joinForMarkdown(lines, rules)] : lines;
}

function readLines(cell: unknown, look: CellStyle, rules: CellRules, depth: number): Line[] {
  if (typeof cell !== "object" || cell === null) return readText(textOf(cell), look, rules);
  if (isStyledCell(cell)) return readText(textOf(cell.text), lookOf(cell, look), rules);
  if (!Array.isArray(cell)) return readText(textOf(cell), look, rules);
  if (depth === MAX_STACK_DEPTH) {
    throw new RangeError(`Stacked cells are nested more than ${MAX_STACK_DEPTH} deep`);
  }
  const stack = cell.length === 0 ? [""] : Array.from(cell);
  return stack.flatMap((part) => readLines(part, look, rules, depth + 1));
}

const CELL_KEYS = ["text", "align", "format", "styled", "border"];

/** Data that only happens to have a `text` property is shown whole. */
function isStyledCell(cell: object): cell is StyledCell {
  return "text" in cell && Object.keys(cell).every((key) => CELL_KEYS.includes(key));
}

function textOf(value: unknown): string {
  if (typeof value === "string") return value;
  if (value === null || value === undefined) return "";
  if (typeof value !== "object") return String(value);
  if (value instanceof Date) return value.toJSON() ?? String(value);
  const { toString: show } = value;
  if (typeof show === "function" && show !== Object.prototype.toString) return String(value);
  const { inspect } = builtin("node:util");
  return inspect(value, { breakLength: Number.POSITIVE_INFINITY, compact: true });
}

export function lookOf(own: CellStyle, inherited: CellOptions): CellStyle {
  const { border } = own;
  checkOptions("A cell's border", border, BORDER_RULES);
  return {
    align: checkChoice(
      "option align",
      own.align ?? inherited.align ?? "left",
      ALIGNMENTS,
      RangeError,
    ),
    format: own.format ?? inherited.format,
    styled: own.styled ?? inherited.styled,
    border: border && {
      left: border.left ? `${sanitize(border.left)} ` : "",
      right: border.right ? ` ${sanitize(border.right)}` : "",
      format: border.format,
    },
  };
}

export function borderWidth({ border }: CellStyle, options: WidthOptions): number {
  return border ? measureWidth(`${border.left}${border.right}`, options) : 0;
}

function readText(text: string, look: CellStyle, rules: CellRules): Line[] {
  const extra = borderWidth(look, rules);
  if (!mayChange().test(text)) return [{ text, width: measureWidth(text, rules) + extra, look }];
  return splitLines(makeVisible(text, look, rules)).map((line) => ({
    text: line,
    width: measureWidth(line, rules) + extra,
    look,
  }));
}

function makeVisible(text: string, look: CellStyle, rules: CellRules): string {
  const last = text.slice(-1);
  const isTrailed = rules.markTrailingSpace && last !== last.trim();
  const marked = isTrailed ? text.slice(0, -1) + spell(last) : text;
  const safe = (look.styled ? sanitizeAroundStyles : sanitize)(marked, { keep: "\n" });
  const styled = look.styled && !rules.color ? strip(safe) : safe;
  const shown = rules.markInvisible ? spellInvisible(styled) : styled;
  return rules.markNewlines ? shown.replaceAll("\n", "^J\n") : shown;
}

function splitLines(text: string): string[] {
  if (hasSequence(text)) return wrap(text, Number.POSITIVE_INFINITY);
  return text.includes("\n") ? text.split("\n") : [text];
}

/** A Markdown row is one line of source, in which a bar would end the cell. */
function joinForMarkdown(lines: readonly Line[], options: WidthOptions): Line {
  const text = lines
    .map(({ text, look: { border } }) => (border ? border.left + text + border.right : text))
    .join("<br>")
    .replace(/[\\|]/g, "\\$&");
  return { text, width: measureWidth(text, options), look: { align: lines[0]?.look.align } };
}
