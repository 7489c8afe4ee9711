import { type CellStyle, type Grid, type Row, trimSpaces, visibleStyle } from "./grid";

const COLORS = ["black", "red", "green", "yellow", "blue", "magenta", "cyan", "white"];

/**
 * Each row after a bar, and under it one line for each of its styles. Text and styles have lines of
 * their own and rows have no numbers, so a diff shows only what changed.
 */
export function toSnapshot({ rows, columns, cursor, title }: Grid): string {
  const drawn = rows.map((row) => [trimSpaces(`| ${row.written}`), ...styleLines(row)].join("\n"));
  return [
    `size: ${columns}x${rows.length}`,
    `cursor: ${cursor.visible ? `row ${cursor.row}, column ${cursor.column}` : "hidden"}`,
    ...(title === "" ? [] : [`title: ${title}`]),
    ...drawn.slice(0, drawn.findLastIndex((row) => row !== "|") + 1),
  ].join("\n");
}

function styleLines({ cells }: Row): string[] {
  const marks = new Map<string, string>();
  for (const cell of cells) {
    const words = describe(visibleStyle(cell));
    if (words === "") continue;
    marks.set(words, (marks.get(words) ?? "").padEnd(cell.column) + "^".repeat(cell.width));
  }
  return [...marks].map(([words, carets]) => `  ${carets} ${words}`);
}

function describe({ color, background, ...flags }: CellStyle): string {
  const words = Object.keys(flags);
  if (color !== undefined) words.push(nameOf(color));
  if (background !== undefined) words.push("on", nameOf(background));
  return words.join(" ");
}

function nameOf(color: number | string): string {
  if (typeof color === "string") return color;
  return color < 16 ? `${color < 8 ? "" : "bright-"}${COLORS[color % 8]}` : `color-${color}`;
}
