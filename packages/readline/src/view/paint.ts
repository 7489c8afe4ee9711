import type { Styler } from "@ttykit/text";
import type { Range } from "../buffer/scan";
import { display } from "../display";
import type { Highlight } from "../options";

/** Styles that carry meaning and are not colours, so they stay on where colour is off. */
export type Emphasis = (format: "inverse" | "dim", text: string) => string;

export interface Palette {
  readonly style: Styler;
  readonly emphasize: Emphasis;
}

type Brush = (text: string) => string;

/** Draws ranges of `source`, which is the part of a text that starts at the offset `base`. */
export function createPainter(
  source: string,
  base: number,
  highlights: readonly Highlight[],
  selection: Range | undefined,
  { style, emphasize }: Palette,
): (start: number, end: number) => string {
  const plain = (start: number, end: number) => display(source.slice(start - base, end - base));
  if (highlights.length === 0 && !selection) return plain;

  const brushes = new Array<Brush | undefined>(source.length).fill(undefined);
  const cover = ({ start, end }: Range, brush: Brush) =>
    brushes.fill(brush, Math.max(start - base, 0), Math.max(end - base, 0));
  for (const highlight of highlights) cover(highlight, (text) => style(highlight.format, text));
  if (selection) cover(selection, (text) => emphasize("inverse", text));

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
