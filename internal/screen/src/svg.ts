import { checkOptions, type OptionRules } from "@ttykit/common";
import { type Cell, type CellStyle, type Grid, type Row, visibleStyle } from "./grid";
import { BACKGROUND, FOREGROUND, toRgb } from "./theme";

/** How to draw a screen. */
export interface SvgOptions {
  /** What a screen reader calls the picture. Default: the screen's title. */
  title?: string;
}

const OPTIONS: OptionRules<SvgOptions> = { title: ["string"] };

const CELL_WIDTH = 8.4;
const CELL_HEIGHT = 17;
const BASELINE = 13;
const MARGIN = 14;
const FONT = `font-family="Menlo, Consolas, 'DejaVu Sans Mono', monospace" font-size="14"`;

const x = (column: number) => (MARGIN + column * CELL_WIDTH).toFixed(1);
const y = (row: number) => MARGIN + row * CELL_HEIGHT;

/** Neighbouring cells in one style. */
interface Run {
  readonly style: CellStyle;
  readonly column: number;
  readonly cells: Cell[];
}

export function toSvg(grid: Grid, options: SvgOptions = {}): string {
  checkOptions("toSvg", options, OPTIONS);
  const { title = grid.title } = options;
  const { cursor } = grid;
  const drawn = grid.rows.map((row, index) =>
    runsOf(row)
      .map((run) => drawRun(run, index))
      .join(""),
  );
  const lastRow = Math.max(drawn.findLastIndex(Boolean), cursor.visible ? cursor.row : 0);
  const width = (grid.columns * CELL_WIDTH + 2 * MARGIN).toFixed(1);
  const height = y(lastRow + 1) + MARGIN;
  const size = `width="${width}" height="${height}"`;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" ${size} viewBox="0 0 ${width} ${height}" ${FONT}>`,
    title && `<title>${escapeXml(title)}</title>`,
    `<rect ${size} rx="8" fill="${BACKGROUND}"/>`,
    ...drawn,
    cursor.visible && block(cursor.row, cursor.column, 0.25, FOREGROUND),
    "</svg>\n",
  ]
    .filter(Boolean)
    .join("\n");
}

function runsOf({ cells }: Row): Run[] {
  const runs: Run[] = [];
  for (const cell of cells) {
    const style = visibleStyle(cell);
    const last = runs.at(-1);
    if (last && JSON.stringify(last.style) === JSON.stringify(style)) last.cells.push(cell);
    else runs.push({ style, column: cell.column, cells: [cell] });
  }
  return runs;
}

function drawRun({ style, column, cells }: Run, row: number): string {
  const colors = [toRgb(style.color ?? FOREGROUND), toRgb(style.background ?? BACKGROUND)];
  const [ink = "", paper = ""] = style.inverse ? colors.reverse() : colors;
  const width = cells.reduce((sum, cell) => sum + cell.width, 0);
  const behind = paper === BACKGROUND ? "" : block(row, column, width, paper);
  if (style.hidden) return behind;
  const rule = (top: number) => block(row, column, width, ink, top, 1);
  const rules = [
    style.overline && rule(1),
    style.strikethrough && rule(8),
    style.underline && rule(15),
  ];
  return behind + drawText(cells, style, row, ink) + rules.filter(Boolean).join("");
}

/** Each character is placed by itself, so the grid holds in whichever font the reader has. */
function drawText(cells: readonly Cell[], style: CellStyle, row: number, ink: string): string {
  const spans = cells
    .filter(({ text }) => text !== " ")
    .map(({ text, column }) => `<tspan x="${x(column)}">${escapeXml(text)}</tspan>`);
  if (spans.length === 0) return "";
  const attributes = [
    `y="${y(row) + BASELINE}" fill="${ink}"`,
    style.bold && 'font-weight="bold"',
    style.italic && 'font-style="italic"',
    style.dim && 'opacity="0.6"',
  ];
  return `<text ${attributes.filter(Boolean).join(" ")}>${spans.join("")}</text>`;
}

function block(
  row: number,
  column: number,
  cells: number,
  fill: string,
  top = 0,
  height = CELL_HEIGHT,
) {
  const width = (cells * CELL_WIDTH).toFixed(1);
  return `<rect x="${x(column)}" y="${y(row) + top}" width="${width}" height="${height}" fill="${fill}"/>`;
}

/** XML has no way at all to write a control character or half of a surrogate pair. */
function escapeXml(text: string): string {
  return text
    .replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, "\ufffd")
    .replace(/[<&>]/g, (character) => `&#${character.charCodeAt(0)};`);
}
