import { sanitize, strip, width } from "@ttykit/text";

// A fixed width, so that how a piece of text looks never depends on what comes before it.
const TAB = "    ";

/** The user's text as it is shown: controls made visible, and tabs as spaces. */
export function display(text: string): string {
  return sanitize(text.replaceAll("\t", TAB));
}

export function cells(text: string): number {
  return width(display(text));
}

const COLOR_OR_LINK = /(\x1b\[[\d;:]*m|\x1b\]8;[^\x07\x1b\n]*(?:\x07|\x1b\\))/;
// What GNU readline's prompts put round text that takes no room.
const INVISIBLE_MARKERS = /[\x01\x02]/g;

/**
 * The program's own text as lines of a frame. Colours and links stay, and colours carry on from
 * line to line. Other escape sequences are dropped.
 */
export function styledLines(text: string): string[] {
  if (!/[^ -~]/.test(text)) return [text];
  let colors = "";
  const lines = text.replace(INVISIBLE_MARKERS, "").split(/\r?\n/);
  return lines.map((line) => {
    let shown = colors;
    for (const [index, piece] of line.split(COLOR_OR_LINK).entries()) {
      const isStyle = index % 2 === 1;
      shown += isStyle ? piece : display(strip(piece));
      if (isStyle && piece.endsWith("m")) colors = piece === "\x1b[0m" ? "" : colors + piece;
    }
    return shown;
  });
}

/** The rows that lines take once the terminal has wrapped them. */
export function rowsTaken(lines: readonly string[], columns: number): number {
  return lines.reduce((rows, line) => rows + Math.max(1, Math.ceil(width(line) / columns)), 0);
}
