import type { Output } from "@ttykit/terminal";
import { createStyler, nextBoundary, type Styler } from "@ttykit/text";
import type { Styles } from "../box-options";
import { characterStart, type Range } from "../buffer/scan";
import { display } from "../display";
import type { Highlight, ReadOptions } from "../options";
import type { Settings } from "../settings";

export interface Palette {
  readonly style: Styler;
  /** Styles one of the editor's own parts. */
  part(name: keyof Styles, text: string): string;
}

/** These carry meaning and are not colours, so they stay on where colour is off. */
const DEFAULT_STYLES: Styles = {
  selected: "inverse",
  match: ["bold", "underline"],
  suggestion: "dim",
  selection: "inverse",
  fold: "dim",
};

export function createPalette(output: Output, styles: Styles | undefined): Palette {
  const style = createStyler(output);
  const emphasize = createStyler(true);
  const chosen = styles && style("red", " ") !== " " ? styles : undefined;
  return {
    style,
    part(name, text) {
      const format = chosen?.[name] ?? DEFAULT_STYLES[name];
      if (format) return emphasize(format, text);
      return name === "description" ? style("dim", text) : text;
    },
  };
}

/** The palette with the inputrc's colours for the selection, unless the program has chosen its own. */
export function withRegionColors(
  palette: Palette,
  { styles }: ReadOptions,
  settings: Settings,
): Palette {
  const { regionStart, regionEnd = "\x1b[0m" } = settings;
  if (!regionStart || styles?.selection || palette.style("red", " ") === " ") return palette;
  const colorsIn = (text: string) => text.match(/\x1b\[[\d;:]*m/g)?.join("") ?? "";
  const region = (text: string) => colorsIn(regionStart) + text + colorsIn(regionEnd);
  return {
    ...palette,
    part: (name, text) => (name === "selection" ? region(text) : palette.part(name, text)),
  };
}

/** A label as it is shown, with the ranges that match a query marked. */
export function markLetters(label: string, ranges: readonly Range[], { part }: Palette): string {
  let marked = "";
  let from = 0;
  for (const range of ranges) {
    if (range.start >= label.length) break;
    const start = Math.max(from, characterStart(label, range.start));
    const end = Math.max(
      start,
      nextBoundary(label, characterStart(label, Math.min(range.end, label.length) - 1)),
    );
    marked += display(label.slice(from, start)) + part("match", display(label.slice(start, end)));
    from = end;
  }
  return marked + display(label.slice(from));
}

type Brush = (text: string) => string;

/** Draws ranges of `source`, which is the part of a text that starts at the offset `base`. */
export function createPainter(
  source: string,
  base: number,
  highlights: readonly Highlight[],
  selection: Range | undefined,
  { style, part }: Palette,
): (start: number, end: number) => string {
  const plain = (start: number, end: number) => display(source.slice(start - base, end - base));
  if (highlights.length === 0 && !selection) return plain;

  const brushes = new Array<Brush | undefined>(source.length).fill(undefined);
  const cover = ({ start, end }: Range, brush: Brush) =>
    brushes.fill(brush, Math.max(start - base, 0), Math.max(end - base, 0));
  for (const highlight of highlights) cover(highlight, (text) => style(highlight.format, text));
  if (selection) cover(selection, (text) => part("selection", text));

  return (start, end) => {
    let painted = "";
    for (let from = start, to = start; from < end; from = to) {
      const brush = brushes[from - base];
      while (to < end && brushes[to - base] === brush) to++;
      painted += brush ? brush(plain(from, to)) : plain(from, to);
    }
    return painted;
  };
}
