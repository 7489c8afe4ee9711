import type { EditorOptions } from "./options";

// Half of the longest string that Node can make.
const HIGHEST_LIMIT = 2 ** 28;

const TYPES: Readonly<Record<string, readonly string[]>> = {
  prompt: ["string", "function"],
  rightPrompt: ["string", "function"],
  continuationPrompt: ["string", "function"],
  modeIndicator: ["string", "function"],
  initial: ["string"],
  placeholder: ["string"],
  margin: ["string"],
  mask: ["string"],
  isComplete: ["function"],
  complete: ["function"],
  highlight: ["function"],
  hint: ["function"],
  validate: ["function"],
  transcript: ["function"],
  suggest: ["boolean", "function"],
  history: ["object"],
};

/** Throws for a programmer's mistake, before it can surface in the middle of an edit. */
export function checkOptions(options: EditorOptions): void {
  for (const [name, value] of Object.entries(options)) {
    const types = Object.hasOwn(TYPES, name) ? TYPES[name] : undefined;
    if (!types || value === undefined || types.includes(typeof value)) continue;
    throw new TypeError(`The option ${name} must be of type ${types.join(" or ")}`);
  }
  const { mode, completionStyle, limit, mask, commands } = options;
  checkChoice("mode", mode, ["emacs", "vi"]);
  checkChoice("completionStyle", completionStyle, ["menu", "list"]);
  if (limit !== undefined && !(Number.isInteger(limit) && limit > 0 && limit <= HIGHEST_LIMIT)) {
    throw new RangeError(`The option limit must be a whole number from 1 to 2 ** 28, not ${limit}`);
  }
  if (mask && /[\0-\x1f]/.test(mask)) throw new TypeError("The mask must be plain text");
  for (const [name, command] of Object.entries(commands ?? {})) {
    if (typeof command !== "function")
      throw new TypeError(`The command ${name} must be a function`);
  }
}

function checkChoice(name: string, value: string | undefined, choices: readonly string[]): void {
  if (value === undefined || choices.includes(value)) return;
  throw new TypeError(`The option ${name} must be ${choices.join(" or ")}, not ${value}`);
}
