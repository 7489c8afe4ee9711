import { checkOptions, type OptionRules } from "@ttykit/common";
import { checkSettings } from "../define/check-settings";
import { BEHAVIOR_SETTINGS } from "../define/command";
import { alternatives, quoted } from "../errors";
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
  if (typeof system === "object") checkSettings("system", system, SYSTEM);
  for (const key in topics) checkOptions(`The topic ${quoted(key)}`, topics[key], TOPIC);
  const unknown = builtins.find((each) => !BUILTINS.includes(each));
  if (unknown !== undefined) {
    throw new TypeError(`Unknown built-in ${quoted(unknown)}: expected ${alternatives(BUILTINS)}`);
  }
}
