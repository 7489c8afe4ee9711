import type { Range } from "../buffer/scan";
import type { Content } from "../view/content";
import type { Drawn, TextLayout } from "../view/frame";
import { createPainter, type Palette } from "../view/paint";
import type { Prompts } from "../view/prompts";
import { partsOf } from "./folds";
import type { Row, Rows } from "./rows";

/** Draws a text with each of its rows as a line of the frame, and each fold as its token. */
export function wrappedText(
  rows: Rows,
  content: Content,
  prompts: Prompts,
  palette: Palette,
): TextLayout {
  const { text, cursor, highlights, selection } = content;

  const paint = (start: number, end: number) => {
    let painted = "";
    for (const { start: from, end: to, label } of partsOf(text, start, end)) {
      if (label === undefined) {
        painted += createPainter(
          text.slice(from, to),
          from,
          highlights,
          selection,
          palette,
        )(from, to);
      } else {
        const selected = selection && selection.start <= from && selection.end >= to;
        painted += palette.part(selected ? "selection" : "fold", label);
      }
    }
    return painted;
  };

  const promptOf = ({ start, indent }: Row) => {
    if (start === 0) return prompts.first;
    const startsLine = text.at(start - 1) === "\n" && !text.foldAt(start - 1);
    return startsLine ? prompts.continuation : " ".repeat(indent);
  };

  return {
    viewport(top, height): Range {
      let first = rows.at(cursor);
      let last = first;
      let count = 1;
      const grow = (direction: "before" | "after", wanted: () => boolean) => {
        for (; count < height && wanted(); count++) {
          const row = direction === "before" ? rows.before(first) : rows.after(last);
          if (!row) return;
          if (direction === "before") first = row;
          else last = row;
        }
      };
      grow("before", () => first.start > top);
      grow("after", () => true);
      grow("before", () => true);
      // A row that wraps ends where the next begins, so the range stops just short of that.
      return { start: first.start, end: last.end - Number(last.wraps) };
    },

    draw(range): Drawn {
      const drawn: Drawn = { lines: [], cursor: { line: 0, offset: 0 } };
      let row: Row | undefined = rows.at(range.start);
      for (; row && row.start <= range.end; row = rows.after(row)) {
        const { start, end, wraps } = row;
        if (cursor < start || cursor >= end + Number(!wraps)) {
          drawn.lines.push(promptOf(row) + paint(start, end));
          continue;
        }
        const before = promptOf(row) + paint(start, cursor);
        drawn.cursor = { line: drawn.lines.length, offset: before.length };
        drawn.lines.push(before + paint(cursor, end));
      }
      return drawn;
    },
  };
}
