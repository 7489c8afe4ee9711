import { checkChoice, checkInteger, checkOptions, type OptionRules } from "@ttykit/common";
import { createStyler } from "@ttykit/text";
import type { Styles } from "./box-options";
import type { EditingMode, EditorOptions, Prompt, ReadOptions } from "./options";

// Half of the longest string that Node can make.
const HIGHEST_LIMIT = 2 ** 28;

const READ_RULES: OptionRules<ReadOptions> = {
  signal: true,
  initial: ["string"],
  placeholder: ["string"],
  rightPrompt: ["string", "function"],
  continuationPrompt: ["string", "function"],
  margin: ["string"],
  modeIndicator: ["string", "function"],
  isComplete: ["function"],
  complete: ["function"],
  completionStyle: true,
  suggest: ["boolean", "function"],
  mask: ["string"],
  highlight: ["function"],
  hint: ["function"],
  validate: ["function"],
  transcript: ["function"],
  remember: true,
  bindings: true,
  viBindings: true,
  multiline: ["boolean"],
  modifiedKeys: ["boolean"],
  wrap: true,
  foldPastes: ["boolean", "object"],
  triggers: ["object"],
  historySearch: true,
  selection: ["boolean"],
  clipboard: ["boolean"],
  abbreviations: ["object"],
  streaming: ["boolean"],
  header: ["string", "function"],
  footer: ["string", "function"],
  maxHeight: true,
  styles: ["object"],
  cursorShapes: ["boolean", "object"],
  promptMarks: ["boolean"],
  limit: true,
  captureOutput: ["boolean"],
};

const EDITOR_ONLY_RULES: OptionRules<Omit<EditorOptions, keyof ReadOptions>> = {
  input: true,
  output: true,
  prompt: ["string", "function"],
  history: ["object"],
  mode: true,
  inputrc: true,
  application: true,
  commands: true,
  env: true,
};

const STYLE_RULES: OptionRules<Styles> = {
  menu: true,
  selected: true,
  match: true,
  description: true,
  suggestion: true,
  selection: true,
  fold: true,
};

/** Throws for a programmer's mistake, before it can surface in the middle of an edit. */
export function checkEditorOptions(options: EditorOptions): void {
  checkOptions("createEditor", options, allowMethods({ ...READ_RULES, ...EDITOR_ONLY_RULES }));
  checkValues(options);
}

/**
 * The same check for the reads of one editor. A program may give one object to both `createEditor`
 * and `readLine`, so a read lets pass the names that its editor was given.
 */
export function createReadCheck(
  editorOptions: EditorOptions,
): (prompt: Prompt | undefined, options: EditorOptions) => void {
  const given = Object.keys(EDITOR_ONLY_RULES).filter((name) => name in editorOptions);
  const known = {
    ...READ_RULES,
    ...Object.fromEntries(given.map((name) => [name, true as const])),
  };
  const rules = allowMethods(known);
  return (prompt, options) => {
    checkOptions("readLine", { prompt, history: options.history }, EDITOR_ONLY_RULES);
    checkOptions("readLine", options, rules);
    checkValues(options);
  };
}

/**
 * Programs spread the result of `openTerminal` or `adaptTerminal` into their options, and pass an
 * `AbortController` for `{ signal }`. The rules inherit the methods of those objects, so they pass
 * but no warning suggests them.
 */
export function allowMethods<Rules extends object>(rules: Rules): Rules {
  return Object.assign(Object.create({ close: true, resize: true, abort: true }), rules);
}

export function checkMode(mode: EditingMode | undefined): void {
  if (mode !== undefined) checkChoice("option mode", mode, ["emacs", "vi"]);
}

function checkLooks({ wrap, historySearch, maxHeight, styles, cursorShapes }: ReadOptions): void {
  if (wrap !== undefined) checkChoice("option wrap", wrap, ["words", "anywhere"]);
  if (historySearch !== undefined) {
    checkChoice("option historySearch", historySearch, ["incremental", "list"]);
  }
  if (maxHeight !== undefined && maxHeight !== Infinity) {
    checkInteger("option maxHeight", maxHeight, 1, Infinity);
  }
  checkOptions("styles", styles, STYLE_RULES);
  for (const format of Object.values(styles ?? {})) if (format) createStyler(false)(format, "");
  if (typeof cursorShapes !== "object") return;
  for (const [mode, shape] of Object.entries(cursorShapes ?? {})) {
    checkChoice("mode of a cursor shape", mode, [
      "emacs",
      "vi-insert",
      "vi-normal",
      "vi-replace",
      "vi-visual",
    ]);
    if (shape === undefined) continue;
    checkChoice("cursor shape", String(shape).replace(/^blinking-/, ""), [
      "block",
      "underline",
      "bar",
    ]);
  }
}

function checkValues(options: EditorOptions): void {
  const { mode, completionStyle, limit, mask, commands } = options;
  checkLooks(options);
  checkMode(mode);
  if (completionStyle !== undefined) {
    checkChoice("option completionStyle", completionStyle, ["menu", "list"]);
  }
  if (limit !== undefined) checkInteger("option limit", limit, 1, HIGHEST_LIMIT);
  if (mask && /[\0-\x1f]/.test(mask)) throw new TypeError("The mask must be plain text");
  for (const [name, command] of Object.entries(commands ?? {})) {
    if (typeof command !== "function")
      throw new TypeError(`The command ${name} must be a function`);
  }
}
