import { checkOptions, type OptionRules } from "@ttykit/common";
import { checkSettings } from "../define/check-settings";
import { BEHAVIOR_SETTINGS } from "../define/command";
import { alternatives, quoted } from "../errors";
import type { Language } from "../types/language";
import type { Hooks, ShellDefinition, SystemAccess, Topic } from "../types/shell-definition";
import { BUILTINS } from "./builtins";

const SHELL_SETTINGS: OptionRules<ShellDefinition> = {
  name: true,
  ...BEHAVIOR_SETTINGS,
  options: true,
  version: true,
  state: true,
  config: ["string", "object", "function"],
  topics: true,
  builtins: true,
  hooks: true,
  language: true,
  keepGoing: true,
  prompt: true,
  abbreviations: true,
  delimiters: true,
  punctuation: true,
  system: true,
  askMissing: true,
  chain: true,
  multiCall: true,
  debug: true,
  json: true,
  pager: true,
  history: true,
  editor: true,
  questions: true,
  input: true,
  output: true,
  errorOutput: true,
};
const HOOKS: OptionRules<Hooks> = {
  start: true,
  beforeLine: true,
  afterCommand: true,
  emptyLine: true,
  endOfInput: true,
  error: true,
  exit: true,
};
const LANGUAGE: OptionRules<Language> = {
  prefix: ["string"],
  isComplete: ["function"],
  evaluate: ["function"],
  complete: ["function"],
  highlight: ["function"],
};
const SYSTEM: OptionRules<SystemAccess> = { bang: true, pipe: true, redirect: true };
const TOPIC: OptionRules<Topic> = { summary: true, description: true };

/** `history`, `editor` and `questions` are checked by the packages that take them, at first use. */
export function checkShellDefinition(definition: ShellDefinition): void {
  checkSettings("A shell", definition, SHELL_SETTINGS);
  const { name, hooks = {}, builtins = [], system, topics } = definition;
  if (typeof name !== "string" || !/^\S+$/.test(name)) {
    throw new TypeError("A shell needs a name, with no spaces");
  }
  checkSettings("hooks", hooks, HOOKS);
  if (definition.language !== undefined) checkLanguage(definition.language);
  if (typeof system === "object") checkSettings("system", system, SYSTEM);
  for (const key in topics) checkOptions(`The topic ${quoted(key)}`, topics[key], TOPIC);
  const unknown = builtins.find((each) => !BUILTINS.includes(each));
  if (unknown !== undefined) {
    throw new TypeError(`Unknown built-in ${quoted(unknown)}: expected ${alternatives(BUILTINS)}`);
  }
}

function checkLanguage(language: Language): void {
  if (typeof language?.evaluate !== "function") throw new TypeError("A language needs evaluate");
  // An instance of a class has fields of its own.
  if (language.constructor === Object) checkSettings("language", language, LANGUAGE);
  if (!/^\S+$/.test(language.prefix ?? ".")) {
    throw new TypeError("The prefix of commands cannot be empty, or hold a space");
  }
}
