import type { Size } from "@ttykit/terminal";
import { createFuzzyFilter, pad, truncate } from "@ttykit/text";
import type { Candidate } from "../completer-types";
import { MENU_GAP, menuGrid } from "../completion/menu";
import { labelOf } from "../completion/offer";
import { display } from "../display";
import type { Menu } from "../menu-state";
import { markLetters, type Palette } from "./paint";

/** The menu's lines, scrolled as little as possible from the row `top`, and the new top row. */
export function drawMenu(
  menu: Menu,
  top: number,
  size: Size,
  palette: Palette,
): { lines: string[]; top: number } {
  const { matches, selected, query } = menu;
  const { part } = palette;
  const grid = menuGrid(menu, size);
  const room = Math.max(size.columns - 1, 1);
  const { labelWidth } = grid;
  const selectedRow = Math.floor((selected ?? 0) / grid.columns);
  const first = Math.min(selectedRow, Math.max(top, selectedRow - grid.rows + 1));

  const cell = (candidate: Candidate, index: number) => {
    const cut = truncate(marked(labelOf(candidate), query, palette), labelWidth);
    const paint = index === selected || query ? undefined : menu.offer.paint;
    const label = pad(paint?.(candidate, cut) ?? cut, labelWidth);
    const shown = part(index === selected ? "selected" : "menu", label);
    if (!candidate.description) return shown;
    return shown + " ".repeat(MENU_GAP) + part("description", display(candidate.description));
  };

  const lines: string[] = [];
  const start = first * grid.columns;
  const end = Math.min(start + grid.rows * grid.columns, matches.length);
  for (let index = start; index < end; index += grid.columns) {
    const row = matches.slice(index, index + grid.columns);
    const cells = row.map((candidate, column) => cell(candidate, index + column));
    lines.push(truncate(cells.join(" ".repeat(MENU_GAP)).trimEnd(), room));
  }
  if (end - start < matches.length) {
    lines.push(part("description", truncate(`${start + 1}-${end} of ${matches.length}`, room)));
  }
  return { lines, top: first };
}

/** A file's label is its name alone, so only the last part of a path is looked for in it. */
function marked(label: string, query: string | undefined, palette: Palette): string {
  if (!query) return display(label);
  const filter = createFuzzyFilter([label]);
  const [match] = [query, query.replace(/.*\//, "")].flatMap((part) => filter(part).matches);
  return markLetters(label, match?.ranges() ?? [], palette);
}
