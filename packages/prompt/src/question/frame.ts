import { sanitize } from "@ttykit/text";
import { bar, beside, hang, innerWidth, packRows, printable } from "../theme/layout";
import type { Look } from "../theme/theme";
import type { QuestionText } from "./active-question";

/** The frame around a live question: what goes above its body, beside it, and below. */
export interface QuestionFrame {
  head: string[];
  margin: string;
  foot: string[];
}

interface State {
  error?: string | undefined;
  /** Goes beside the message. */
  aside?: string | undefined;
  hints?: readonly string[];
}

export function questionFrame(
  look: Look,
  wording: QuestionText,
  state: State,
  columns: number,
): QuestionFrame {
  const { paint, symbols } = look;
  const { error, aside, hints = [] } = state;
  const role = error === undefined ? "accent" : "warning";
  const margin = bar(look, role);
  const mark = paint(role, error === undefined ? symbols.active : symbols.warning);
  const title = printable(wording.message) + paint("muted", aside ? ` (${sanitize(aside)})` : "");
  const head = [bar(look), ...hang(mark, margin, title, columns)];

  const end = paint(role, symbols.barEnd);
  if (error === undefined) {
    const muted = hints.map((hint) => paint("muted", hint));
    const [row = ""] = packRows(look, muted, innerWidth(columns));
    return { head, margin, foot: [beside(end, row)] };
  }
  const help = wording.help ? `\n${paint("muted", printable(wording.help))}` : "";
  return { head, margin, foot: hang(end, " ", paint(role, printable(error)) + help, columns) };
}

const SUMMARY_ROWS = 10;
const SUMMARY_LENGTH = 500;

/** An answer as it stays on the screen: a long one is cut short. */
export function summarize(look: Look, answer: string): string {
  const start = answer.slice(0, SUMMARY_LENGTH).replace(/[\ud800-\udbff]$/, "");
  const kept = start.split("\n", SUMMARY_ROWS).join("\n");
  const cut = kept.length < answer.length ? look.symbols.ellipsis : "";
  return sanitize(kept, { keep: "\n" }) + cut;
}
