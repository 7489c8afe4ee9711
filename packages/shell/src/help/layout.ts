import { createStyler, pad, type Styler, sanitize, width, wrap } from "@ttykit/text";
import { STYLES, unstyled } from "../define/usage";
import type { Writer } from "../types/context";
import { mapText, type Page, paragraphs } from "./pages";
import type { Section } from "./parameters";

interface PageFormat {
  columns: number;
  style: Styler;
}

const INDENT = 2;
const GAP = 2;

/** Long rows are hard to read, however wide the terminal is. */
const WIDEST = 100;

/** Each character is one cell, and none is a control. A list may have thousands of such rows. */
const PLAIN = /^[ -~]*$/;

const widthOf = (text: string) => (PLAIN.test(text) ? text.length : width(text));

/** Pages as wrapped text, in the width and the colours of the output that they are for. */
export function layOutPages(pages: readonly Page[], out: Writer): string {
  const style = createStyler(out);
  const columns = Math.max(20, Math.min(out.columns || Number(out.env.COLUMNS) || 80, WIDEST));
  const titled = (page: Page, index: number) =>
    (index > 0 ? `${style(["bold", "underline"], page.title)}\n\n` : "") +
    layOut(page, { columns, style });
  const hasStyles = style("bold", "x") !== "x";
  const clean = (text: string) => {
    if (PLAIN.test(text)) return text;
    return hasStyles ? keepStyles(text) : sanitized(unstyled(text));
  };
  return pages
    .map((page) => mapText(page, clean))
    .map(titled)
    .join("\n\n");
}

function layOut(page: Page, format: PageFormat): string {
  const { columns, style } = format;
  const fill = (text: string, hangingIndent = 0) =>
    wrap(text, columns, { hangingIndent, longWords: longWordsIn(text) }).join("\n");
  const form = (text: string, index: number) =>
    fill(`${index ? "      " : style("bold", "Usage:")} ${text}`, "Usage: ".length);
  const prose = (source = "") =>
    paragraphs(source).map(({ text, verbatim }) =>
      verbatim ? text : fill(text, /^[-*] /.test(text) ? INDENT : 0),
    );
  const examples = page.examples.map((example) => " ".repeat(INDENT) + example);
  const termWidth = ({ listsCommands }: Section) =>
    termColumn(
      page.sections.filter((section) => section.listsCommands === listsCommands),
      columns,
    );
  return [
    page.usage?.split("\n").map(form).join("\n"),
    page.summary && fill(page.summary),
    ...prose(page.description),
    ...page.sections.map((section) => layOutSection(section, termWidth(section), format)),
    examples.length > 0 && [style("bold", "Examples:"), ...examples].join("\n"),
    ...prose(page.footer),
  ]
    .filter(Boolean)
    .join("\n\n");
}

/** A URL is left for the terminal to fold, so that it can be copied and clicked whole. */
const longWordsIn = (text: string) => (text.includes("://") ? "overflow" : "break");

const sanitized = (text: string) => sanitize(text, { keep: "\n\t" });

/** An author's styles and links pass, and any other control character is shown. */
function keepStyles(text: string): string {
  const parts = text.split(STYLES).map((part, index) => (index % 2 ? part : sanitized(part)));
  return parts.join("");
}

/** As wide as the widest term that leaves enough room for its text. */
function termColumn(sections: readonly Section[], columns: number): number {
  let most = 0;
  for (const { rows } of sections) {
    for (const row of rows) {
      const cells = widthOf(row[0]);
      if (cells > most && cells <= columns * 0.45) most = cells;
    }
  }
  return most;
}

function layOutSection({ heading, rows }: Section, termWidth: number, format: PageFormat): string {
  const { columns, style } = format;
  const margin = INDENT + termWidth + GAP;
  const room = Math.max(1, columns - margin);
  const lines = rows.map((row) => {
    const plainTerm = row[0];
    const text = row[1].trim();
    const term = " ".repeat(INDENT) + style("cyan", plainTerm);
    const spare = termWidth - plainTerm.length;
    if (text && text.length <= room && spare >= 0 && PLAIN.test(plainTerm) && PLAIN.test(text)) {
      return term + " ".repeat(spare + GAP) + text;
    }
    const rest = text ? wrap(text, room, { longWords: longWordsIn(text) }) : [];
    const fits = width(term) <= margin - GAP && rest.length > 0;
    const first = fits
      ? [pad(term, margin) + rest.shift()]
      : wrap(term, columns, { hangingIndent: 4 });
    return [...first, ...rest.map((line) => " ".repeat(margin) + line)].join("\n");
  });
  return [style("bold", `${heading}:`)].concat(lines).join("\n");
}
