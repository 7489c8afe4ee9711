import { pad, width, wrap } from "@ttykit/text";
import type { PromptSettings } from "../settings";
import { createStage } from "../stage";
import { bar, block, hang, printable } from "../theme/layout";
import type { Look } from "../theme/theme";

export interface LogOptions extends PromptSettings {
  level?: "info" | "success" | "warning" | "error";
}

export interface NoteOptions extends PromptSettings {
  title?: string;
}

/** Opens the margin that joins a series of questions. */
export function intro(title: string, options: PromptSettings = {}): void {
  const stage = createStage(options);
  const { look } = stage;
  const start = look.paint("bar", look.symbols.barStart);
  const text = look.paint("heading", printable(title));
  stage.write(stage.drawable ? hang(start, bar(look), text, stage.columns) : [stage.plain(title)]);
}

/** Closes the margin. */
export function outro(message: string, options: PromptSettings = {}): void {
  const stage = createStage(options);
  const { look } = stage;
  const end = look.paint("bar", look.symbols.barEnd);
  const lines = [bar(look), ...hang(end, " ", printable(message), stage.columns), ""];
  stage.write(stage.drawable ? lines : [stage.plain(message)]);
}

/** Prints a message in the margin's style, above any question or spinner that is live. */
export function log(message: string, options: LogOptions = {}): void {
  const stage = createStage(options);
  const { look } = stage;
  const { level } = options;
  if (stage.drawable) {
    const mark = level ? look.paint(level, look.symbols[level]) : bar(look);
    stage.write(block(look, mark, message, stage.columns));
    return;
  }
  const label = level === "warning" || level === "error" ? `${look.messages[level]}: ` : "";
  stage.write([stage.plain(label + message)]);
}

/** Prints text in a box. */
export function note(message: string, options: NoteOptions = {}): void {
  const stage = createStage(options);
  const { title = "" } = options;
  if (stage.drawable) stage.write(box(stage.look, title, message, stage.columns));
  else stage.write([stage.plain(title === "" ? message : `${title}\n${message}`)]);
}

/** Two borders, and two spaces inside each. */
const BOX_EDGES = 6;

function box(look: Look, title: string, message: string, columns: number): string[] {
  const { paint, symbols } = look;
  const room = Math.max(2, columns - BOX_EDGES);
  const [heading = "", ...overflow] = wrap(printable(title), room);
  const rows = [...overflow, "", ...wrap(printable(message), room), ""];
  const inner = rows.reduce((widest, row) => Math.max(widest, width(row)), width(heading));
  const side = bar(look);
  const edge = (left: string, cells: number, right: string) =>
    paint("bar", left + symbols.rule.repeat(cells) + right);
  const top =
    heading === ""
      ? edge(symbols.junction, inner + 4, symbols.cornerTopRight)
      : `${paint("success", symbols.done)}  ${heading} ` +
        edge("", inner - width(heading) + 1, symbols.cornerTopRight);
  return [
    side,
    top,
    ...rows.map((row) => `${side}  ${pad(row, inner)}  ${side}`),
    edge(symbols.junction, inner + 4, symbols.cornerBottomRight),
  ];
}
