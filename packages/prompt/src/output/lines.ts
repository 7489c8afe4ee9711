import { pad, width, wrap } from "@ttykit/text";
import { createIO } from "../io";
import { type AddedRules, checkSettings } from "../options";
import type { PromptSettings } from "../settings";
import { bar, block, hang, printable, wrapWhole } from "../theme/layout";
import type { Look } from "../theme/theme";

/** The options of `log`. */
export interface LogOptions extends PromptSettings {
  /** Chooses the symbol and its colour. Default: no symbol. */
  level?: "info" | "success" | "warning" | "error";
}

/** The options of `note`. */
export interface NoteOptions extends PromptSettings {
  /** Shown in the top edge of the box. Default: none. */
  title?: string;
}

const LOG_RULES: AddedRules<LogOptions> = { level: true };
const NOTE_RULES: AddedRules<NoteOptions> = { title: true };

/**
 * Opens the margin that joins a series of questions.
 *
 * @example
 * ```ts
 * import { intro } from "@ttykit/prompt";
 *
 * intro("Create a project");
 * ```
 */
export function intro(title: string, options: PromptSettings = {}): void {
  checkSettings("intro", options);
  const io = createIO(options);
  const { look } = io;
  const start = look.paint("bar", look.symbols.barStart);
  const text = look.paint("heading", printable(title));
  io.write(io.drawable ? hang(start, bar(look), text, io.columns) : [io.plain(title)]);
}

/**
 * Closes the margin.
 *
 * @example
 * ```ts
 * import { outro } from "@ttykit/prompt";
 *
 * outro("All done");
 * ```
 */
export function outro(message: string, options: PromptSettings = {}): void {
  checkSettings("outro", options);
  const io = createIO(options);
  const { look } = io;
  const end = look.paint("bar", look.symbols.barEnd);
  const lines = [bar(look), ...hang(end, " ", printable(message), io.columns), ""];
  io.write(io.drawable ? lines : [io.plain(message)]);
}

/**
 * Prints a message in the margin's style, above any question or spinner that is live.
 *
 * @example
 * ```ts
 * import { log } from "@ttykit/prompt";
 *
 * log("The disk is nearly full", { level: "warning" });
 * ```
 */
export function log(message: string, options: LogOptions = {}): void {
  checkSettings("log", options, LOG_RULES);
  writeLog(message, options);
}

/** `log`, for a caller that has checked the names of the options. */
export function writeLog(message: string, options: LogOptions): void {
  const io = createIO(options);
  const { look } = io;
  const { level } = options;
  if (io.drawable) {
    const mark = level ? look.paint(level, look.symbols[level]) : bar(look);
    io.write(block(look, mark, message, io.columns));
    return;
  }
  const label = level === "warning" || level === "error" ? `${look.messages[level]}: ` : "";
  io.write([io.plain(label + message)]);
}

/**
 * Prints text in a box.
 *
 * @example
 * ```ts
 * import { note } from "@ttykit/prompt";
 *
 * note("cd my-app\nnpm start", { title: "Next steps" });
 * ```
 */
export function note(message: string, options: NoteOptions = {}): void {
  checkSettings("note", options, NOTE_RULES);
  const io = createIO(options);
  const { title = "" } = options;
  if (io.drawable) io.write(box(io.look, title, message, io.columns));
  else io.write([io.plain(title === "" ? message : `${title}\n${message}`)]);
}

/** Two borders, and two spaces inside each. */
const BOX_EDGES = 6;

function box(look: Look, title: string, message: string, columns: number): string[] {
  const { paint, symbols } = look;
  const room = Math.max(2, columns - BOX_EDGES);
  const [heading = "", ...overflow] = wrap(printable(title), room);
  const rows = [...overflow, "", ...wrapWhole(printable(message), room), ""];
  const inner = Math.min(
    room,
    rows.reduce((widest, row) => Math.max(widest, width(row)), width(heading)),
  );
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
    // What was left whole runs on through the right edge.
    ...rows.map((row) => `${side}  ${width(row) > inner ? row : `${pad(row, inner)}  ${side}`}`),
    edge(symbols.junction, inner + 4, symbols.cornerBottomRight),
  ];
}
