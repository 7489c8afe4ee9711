import type { CellStyle, Screen } from "@ttykit/testing";
import { graphemes, width } from "@ttykit/text";

const CELL = { width: 8.4, height: 17 };
const MARGIN = 14;
const BACKGROUND = "#1b1e24";
const FOREGROUND = "#d8dce3";
const PALETTE = [
  "#1b1e24",
  "#f27983",
  "#95d18b",
  "#e8c675",
  "#74b1f2",
  "#cf94e8",
  "#66cbd6",
  "#d8dce3",
  "#7f8794",
];

const x = (column: number) => (MARGIN + column * CELL.width).toFixed(1);
const y = (row: number) => MARGIN + row * CELL.height;

export function toSvg(screen: Screen, columns: number): string {
  const size = `width="${columns * CELL.width + 2 * MARGIN}" height="${y(screen.rows.length) + MARGIN}"`;
  const font = `font-family="Menlo, Consolas, 'DejaVu Sans Mono', monospace" font-size="14"`;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" ${size} ${font}>`,
    "<title>A session in the ttykit demo</title>",
    `<rect ${size} rx="8" fill="${BACKGROUND}"/>`,
    ...screen.rows.flatMap((_, row) => runsOf(screen, row).map((run) => drawRun(run, row))),
    block(screen.cursor.row, screen.cursor.column, 0.25, FOREGROUND),
    "</svg>\n",
  ]
    .filter(Boolean)
    .join("\n");
}

/** Neighbouring characters in one style. */
interface Run {
  style: CellStyle;
  characters: { text: string; column: number }[];
}

function runsOf(screen: Screen, row: number): Run[] {
  const runs: Run[] = [];
  let column = 0;
  for (const text of graphemes(screen.rows[row] ?? "")) {
    const style = screen.styleAt(row, column);
    const last = runs.at(-1);
    if (last && JSON.stringify(last.style) === JSON.stringify(style))
      last.characters.push({ text, column });
    else runs.push({ style, characters: [{ text, column }] });
    column += width(text);
  }
  return runs;
}

function drawRun({ style, characters }: Run, row: number): string {
  const color = typeof style.color === "number" ? PALETTE[style.color] : style.color;
  const ink = color ?? FOREGROUND;
  const paper = style.inverse ? block(row, characters[0]?.column ?? 0, characters.length, ink) : "";
  // Each character is placed by itself, so the grid holds in whichever font the reader has.
  const visible = characters.filter(({ text }) => text !== " ");
  if (visible.length === 0) return paper;
  const attributes = [
    `y="${y(row) + 13}" fill="${style.inverse ? BACKGROUND : ink}"`,
    style.bold && 'font-weight="bold"',
    style.dim && 'opacity="0.6"',
  ];
  const spans = visible.map(
    ({ text, column }) =>
      `<tspan x="${x(column)}">${text.replace(/[<&>]/, (c) => `&#${c.charCodeAt(0)};`)}</tspan>`,
  );
  return `${paper}<text ${attributes.filter(Boolean).join(" ")}>${spans.join("")}</text>`;
}

function block(row: number, column: number, cells: number, fill: string): string {
  return `<rect x="${x(column)}" y="${y(row)}" width="${(cells * CELL.width).toFixed(1)}" height="${CELL.height}" fill="${fill}"/>`;
}
