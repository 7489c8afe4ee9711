import { checkChoice, checkInteger, checkOptions, type OptionRules } from "@ttykit/common";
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

function checkValues({ mode, completionStyle, limit, mask, commands }: EditorOptions): void {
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
