import { graphemes, strip, width } from "@ttykit/text";
import type { Settings } from "./options";

/** A place on the screen, counted from the start of the prompt. */
export interface CursorPos {
  /** How many rows down. */
  rows: number;
  /** How many cells across. */
  cols: number;
}

/** Where the cursor is after this text has been written from the start of a row. */
export function measure(text: string, { columns, tabSize }: Settings): CursorPos {
  let rows = 0;
  let cells = 0;
  for (const [run] of strip(text).matchAll(/[ -~]+|[\n\t]|[^ -~\n\t]+/g)) {
    if (run === "\n") {
      rows += Math.ceil(cells / columns) || 1;
      cells = 0;
    } else if (run === "\t") cells += tabSize - (cells % tabSize);
    else if (run >= " " && run < "\x7f") cells += run.length;
    else {
      for (const character of graphemes(run)) {
        const needed = width(character);
        // A wide character that would straddle the edge starts the next row.
        cells += needed > 1 && (cells + 1) % columns === 0 ? needed + 1 : needed;
      }
    }
  }
  return { cols: cells % columns, rows: rows + Math.floor(cells / columns) };
}
