import type { Frame, Size } from "@ttykit/terminal";
import { strip, truncate, width } from "@ttykit/text";
import type { Range } from "../buffer/scan";
import { display, rowsTaken, styledLines } from "../display";
import type { EditState, Prompt, ReadOptions } from "../options";
import type { Settings } from "../settings";
import type { State } from "../state";
import { type Content, contentOf } from "./content";
import { cursorShape } from "./cursor-shape";
import { drawMenu } from "./menu";
import { createPainter, type Palette, withRegionColors } from "./paint";
import {
  editState,
  modeIndicator,
  oneLine,
  type Prompts,
  promptsFor,
  transientPrompt,
} from "./prompts";
import { sidewaysRange } from "./sideways";
import { type Layout, viewport } from "./viewport";

/** What a drawing depends on besides the state. */
export interface FrameInputs {
  readonly prompt: Prompt;
  readonly options: ReadOptions;
  readonly settings: Settings;
  readonly size: Size;
  readonly palette: Palette;
  readonly suggestion: string;
  /** Whether the visible bell is on show. */
  readonly flashes?: boolean;
  readonly box?: BoxView;
}

/** The first offset of the text, and the first row of the menu, that were last on screen. */
export interface Scroll {
  readonly text: number;
  readonly menu: number;
}

export interface Drawn {
  lines: string[];
  cursor: { line: number; offset: number };
}

/** One way to put a text in rows. */
export interface TextLayout {
  /** The part to show in `height` rows. It holds the cursor, and starts as near `top` as it can. */
  viewport(top: number, height: number): Range;
  draw(range: Range): Drawn;
}

/** The cells taken by the prompt on the first line, and by the continuation prompt on others. */
export interface Indents {
  readonly first: number;
  readonly later: number;
}

/** What a box adds to the drawing. */
export interface BoxView {
  /** Output that is still being written. */
  above(): string[];
  menu(size: Size, palette: Palette): string[];
  /** `undefined` leaves the wrapping to the terminal. */
  layOut(
    content: Content,
    prompts: Prompts,
    indents: Indents,
    palette: Palette,
  ): TextLayout | undefined;
}

// Of a longer text only the last screenful is left behind, since terminals are slow to scroll.
const LONGEST_TRANSCRIPT = 100_000;

/** The frame for an edit in progress, which fits the screen, and where it has scrolled to. */
export function draw(
  state: State,
  scene: FrameInputs,
  scroll: Scroll,
): { frame: Frame; scroll: Scroll } {
  const { options, settings, size, palette, box } = scene;
  const edit = editState(state);
  const prompts = shownPrompts(state, edit, scene);
  const content = contentOf(state, options, settings);
  const margin = oneLine(options.margin, edit) ?? "";
  const menuSize = { columns: size.columns - width(margin), rows: size.rows };
  const menu = state.menu && drawMenu(state.menu, scroll.menu, menuSize, palette);
  const listed = menu?.lines ?? box?.menu(menuSize, palette) ?? [];
  const own = [...listed, ...messages(state, scene)].map((line) => margin + line);
  const footer = rowsOf(options.footer, edit);
  const hint = rowsOf(options.hint?.(edit), edit);
  const foot = [...footer, ...own, ...hint].slice(0, size.rows - 1);
  const output = box?.above() ?? [];
  const top = [...output, ...rowsOf(options.header, edit)];

  const spare = size.rows - rowsTaken(foot, size.columns) - rowsTaken(top, size.columns);
  const sideways =
    settings.scrollsSideways && !content.text.isMultiline && content.text.folds.length === 0;
  const layout = (sideways ? layOutSideways : layOut)(content, prompts, {
    ...scene,
    palette: withRegionColors(palette, options, settings),
  });
  const { head, range } = fitScreen(layout, prompts, scene, scroll.text, Math.max(1, spare));
  const { lines, cursor } = layout.draw(range);
  const [last = ""] = lines.slice(-1);
  if (range.end === content.text.length) lines[lines.length - 1] += ghost(state, last, scene);
  if (range.start === 0) lines[0] += rightPrompt(lines[0] ?? "", edit, scene);
  const line = top.length + head.length;
  const shape = cursorShape(state.mode, options, settings);
  return {
    frame: {
      lines: [...top, ...head, ...lines, ...foot],
      cursor: { line: line + cursor.line, offset: cursor.offset, shape },
      prompt: options.promptMarks
        ? { start: output.length, line, offset: range.start === 0 ? prompts.first.length : 0 }
        : undefined,
    },
    scroll: { text: range.start, menu: menu?.top ?? 0 },
  };
}

/** The prompt and the text alone, as they are left on screen. */
export function drawTranscript(state: State, scene: FrameInputs): string[] {
  const { options, size } = scene;
  const finished: State = { ...state, search: undefined, cursor: state.text.length };
  const prompts = promptsFor(scene.prompt, "", editState(finished), options);
  const content = { ...contentOf(finished, options, scene.settings), selection: undefined };
  const { length, folds } = content.text;
  const layout = layOut(content, prompts, scene);
  const { head, range } =
    folds.reduce((shown, { start, end }) => shown - (end - start), length) <= LONGEST_TRANSCRIPT
      ? { head: prompts.head, range: { start: 0, end: length } }
      : fitScreen(layout, prompts, scene, 0, size.rows);
  return [...head, ...layout.draw(range).lines];
}

export function indentsOf(state: State, scene: FrameInputs): Indents {
  return measure(shownPrompts(state, editState(state), scene));
}

function measure({ first, continuation }: Prompts): Indents {
  return { first: width(first), later: width(continuation) };
}

function shownPrompts(state: State, edit: EditState, scene: FrameInputs): Prompts {
  const { prompt, options, settings } = scene;
  const modified = settings.markModified && state.entry !== undefined && state.undo ? "*" : "";
  const usual = promptsFor(
    prompt,
    modified + modeIndicator(edit, options, settings),
    edit,
    options,
  );
  const first = transientPrompt(state) ?? usual.first;
  return { ...usual, first: scene.flashes ? scene.palette.part("selected", strip(first)) : first };
}

function rowsOf(rows: string | ReadOptions["hint"], edit: EditState): string[] {
  const text = typeof rows === "function" ? rows(edit) : rows;
  return text ? styledLines(text) : [];
}

function layOut(content: Content, prompts: Prompts, scene: FrameInputs): TextLayout {
  const { box, size, palette } = scene;
  const { text, cursor } = content;
  const indents = measure(prompts);
  const { first: firstIndent, later: indent } = indents;
  const layout: Layout = { text, cursor, columns: size.columns, firstIndent, indent };
  return (
    box?.layOut(content, prompts, indents, palette) ?? {
      viewport: (top, height) => viewport(layout, top, height),
      draw: (range) => drawText(content, range, prompts, palette),
    }
  );
}

function layOutSideways(
  content: Content,
  prompts: Prompts,
  { size, palette }: FrameInputs,
): TextLayout {
  return {
    viewport: (left) => sidewaysRange(content, left, width(prompts.first), size.columns),
    draw(range) {
      const { lines, cursor } = drawText(content, range, prompts, palette);
      const before = range.start > 0 ? "<" : "";
      const after = range.end < content.text.length ? ">" : "";
      return {
        lines: [before + lines.join("") + after],
        cursor: { line: 0, offset: before.length + cursor.offset },
      };
    },
  };
}

/** The prompt's upper lines scroll away with the first row of the text. */
function fitScreen(
  layout: TextLayout,
  { head, first }: Prompts,
  { size: { columns }, options: { maxHeight = Number.POSITIVE_INFINITY } }: FrameInputs,
  top: number,
  height: number,
): { head: readonly string[]; range: Range } {
  const range = layout.viewport(top, Math.min(height, maxHeight));
  if (range.start > 0) return { head: [], range };
  const above = rowsTaken(head, columns) + Math.floor(width(first) / columns);
  if (above === 0) return { head, range };
  const below = layout.viewport(0, Math.max(1, Math.min(height - above, maxHeight)));
  return below.start === 0 ? { head, range: below } : { head: [], range };
}

function drawText(content: Content, range: Range, prompts: Prompts, palette: Palette): Drawn {
  const { text, cursor, highlights, selection } = content;
  const source = text.slice(range.start, range.end);
  const paint = createPainter(source, range.start, highlights, selection, palette);
  const drawn: Drawn = { lines: [], cursor: { line: 0, offset: 0 } };
  let start = range.start;
  let prompt = start === 0 ? prompts.first : "";
  if (text.at(start - 1) === "\n") prompt = prompts.continuation;
  for (const { length } of source.split("\n")) {
    const end = start + length;
    if (cursor >= start && cursor <= end) {
      const before = prompt + paint(start, cursor);
      drawn.cursor = { line: drawn.lines.length, offset: before.length };
      drawn.lines.push(before + paint(cursor, end));
    } else {
      drawn.lines.push(prompt + paint(start, end));
    }
    start = end + 1;
    prompt = prompts.continuation;
  }
  return drawn;
}

/** The placeholder, or as much of the suggestion's first line as fits in the row. */
function ghost(
  state: State,
  line: string,
  { options, size, palette, suggestion }: FrameInputs,
): string {
  const empty = state.text.length === 0 && !state.search;
  if (empty && options.placeholder)
    return palette.part("suggestion", styledLines(options.placeholder).join(" "));
  if (!suggestion) return "";
  const room = size.columns - (width(line) % size.columns) - 1;
  const shown = display(suggestion.slice(0, 4 * size.columns).replace(/\n.*/s, "…"));
  return room > 0 ? palette.part("suggestion", truncate(shown, room)) : "";
}

/** The last column stays empty, so that a terminal never takes the row for a wrapped one. */
function rightPrompt(line: string, edit: EditState, { options, size }: FrameInputs): string {
  const prompt = oneLine(options.rightPrompt, edit);
  if (!prompt) return "";
  const gap = size.columns - 1 - width(line) - width(prompt);
  return gap >= 2 ? " ".repeat(gap) + prompt : "";
}

function messages(state: State, { options, palette: { style } }: FrameInputs): string[] {
  const notice = state.notice ?? state.menu?.offer.message;
  const error = options.hint ? undefined : state.error;
  return [
    ...(notice ? notice.split("\n").map((line) => style("dim", display(line))) : []),
    ...(error ? styledLines(style("red", error)) : []),
  ];
}
