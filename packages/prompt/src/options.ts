import { checkOptions, type OptionRules } from "@ttykit/common";
import type { PromptSettings } from "./settings";
import { ENGLISH } from "./theme/messages";
import { UNICODE } from "./theme/symbols";
import { COLORS, type Theme } from "./theme/theme";

/** Rules for the options that a type adds to its base. */
export type AddedRules<Options, Base = PromptSettings> = OptionRules<Omit<Options, keyof Base>>;

export type Rules = Readonly<OptionRules<Record<string, unknown>>>;

/** Holds a call's own options, where a prompter has merged in settings that are checked already. */
export const OWN_OPTIONS = Symbol.for("ttykit.prompt-own-options.1");

const SETTING_RULES: OptionRules<PromptSettings> = {
  input: true,
  output: true,
  tty: true,
  captureOutput: true,
  theme: true,
  signal: true,
  timeout: true,
  exitOnInterrupt: true,
  cancelOnEscape: true,
  answers: true,
  unattended: true,
  transcript: true,
};

// Programs pass what `openTerminal` or `adaptTerminal` returns as settings. A rule that is
// inherited lets its name pass, and is never suggested.
const TERMINAL_METHODS: Rules = { close: true, resize: true };

const THEME_RULES: OptionRules<Theme> = {
  ascii: true,
  symbols: true,
  colors: true,
  messages: true,
};

/** What the caller wrote, without a prompter's settings. */
export function ownOptions<Options extends object>(options: Options): Options {
  return (options as { [OWN_OPTIONS]?: Options } | null)?.[OWN_OPTIONS] ?? options;
}

/** The rules of a function that takes the settings and these options. */
export function withSettingRules(added: Rules): Rules {
  return Object.assign(Object.create(TERMINAL_METHODS), added, SETTING_RULES);
}

/** Warns of each name, here or in the theme, that is neither a setting nor one of `added`. */
export function checkSettings(caller: string, options: PromptSettings, added: Rules = {}): void {
  const own = ownOptions(options);
  checkOptions(caller, own, withSettingRules(added));
  if (own?.theme) checkTheme(own.theme);
}

function checkTheme(theme: Theme): void {
  checkOptions("theme", theme, THEME_RULES);
  if (theme.symbols) checkOptions("theme.symbols", theme.symbols, rulesFor(UNICODE));
  if (theme.colors) checkOptions("theme.colors", theme.colors, rulesFor(COLORS));
  if (theme.messages) checkOptions("theme.messages", theme.messages, rulesFor(ENGLISH));
}

function rulesFor(defaults: object): Rules {
  return Object.fromEntries(Object.keys(defaults).map((name) => [name, true]));
}
