import { lazy } from "@ttykit/common";
import type { EditingMode } from "./options";

/** What an inputrc's `set` lines can change. */
export interface Settings {
  readonly mode: EditingMode;
  readonly bell: "audible" | "visible" | "none";
  readonly commentBegin: string;
  readonly chordTimeout: number;
  readonly bracketedPaste?: boolean;
  readonly echoControls?: boolean;
  readonly blinkParen?: boolean;
  readonly scrollsSideways?: boolean;
  readonly showRegion?: boolean;
  readonly regionStart?: string;
  readonly regionEnd?: string;

  readonly historySize?: number;
  readonly preservePoint?: boolean;
  readonly markModified?: boolean;
  /** Whether changes to recalled entries outlast the read. */
  readonly keepEdits?: boolean;
  readonly searchIgnoresCase?: boolean;
  readonly searchTerminators?: string;

  readonly completion: boolean;
  readonly ignoreCase: boolean;
  readonly mapCase?: boolean;
  readonly hiddenFiles?: boolean;
  readonly expandTilde?: boolean;
  readonly markDirectories?: boolean;
  readonly markLinks?: boolean;
  /** When unset, the completer's range is replaced as it is. */
  readonly skipCompleted?: boolean;
  readonly showIfAmbiguous?: boolean;
  readonly showIfUnmodified?: boolean;
  readonly prefixBeforeCycle?: boolean;

  readonly queryItems: number;
  readonly pageListing?: boolean;
  readonly listAcross?: boolean;
  readonly listWidth?: number;
  readonly prefixLength: number;
  readonly markTypes?: boolean;
  readonly colorTypes?: boolean;
  readonly colorPrefix?: boolean;

  /** When unset, the mode is shown in vi only. */
  readonly showMode?: boolean;
  readonly emacsIndicator: string;
  readonly insertIndicator: string;
  readonly normalIndicator: string;

  /** The values as the inputrc wrote them. */
  readonly written?: Readonly<Record<string, string>>;
}

export const DEFAULT_SETTINGS: Settings = {
  mode: "emacs",
  bell: "audible",
  commentBegin: "#",
  chordTimeout: 500,
  completion: true,
  ignoreCase: false,
  queryItems: 100,
  prefixLength: 0,
  emacsIndicator: "@",
  insertIndicator: "(ins) ",
  normalIndicator: "(cmd) ",
};

/** The value that describes the editor's default, and what another changes: nothing if it is not valid. */
type Variable = readonly [usual: string, read: (value: string) => Partial<Settings> | undefined];
type SettingOf<Type> = {
  [Name in keyof Settings]-?: Type extends Settings[Name] ? Name : never;
}[keyof Settings];

const isOn = (value: string) => /^(on|1|)$/i.test(value);

function flag(name: SettingOf<boolean>, usual = "off"): Variable {
  return [usual, (value) => ({ [name]: isOn(value) })];
}

function text(name: SettingOf<string>): Variable {
  return [DEFAULT_SETTINGS[name] ?? "", (value) => ({ [name]: value })];
}

function integer(name: SettingOf<number>): Variable {
  const read = (value: string) =>
    /^-?\d{1,9}$/.test(value) ? { [name]: Number(value) } : undefined;
  return [String(DEFAULT_SETTINGS[name] ?? -1), read];
}

/** For a variable whose one supported value describes what the editor always does. */
function always(usual: "on" | "off"): Variable {
  return [usual, (value) => (isOn(value) === isOn(usual) ? {} : undefined)];
}

function bellStyle(value: string): Partial<Settings> {
  if (/^visible$/i.test(value)) return { bell: "visible" };
  return { bell: /^(none|off)$/i.test(value) ? "none" : "audible" };
}

/** As in GNU readline, a negative size is no limit, and one that is not a number is 500. */
function historySize(value: string): Partial<Settings> {
  const size = /^-?\d+$/.test(value) ? Number(value) : 500;
  return { historySize: size < 0 ? Infinity : size };
}

const variables = lazy(
  (): Readonly<Record<string, Variable>> => ({
    "active-region-end-color": text("regionEnd"),
    "active-region-start-color": text("regionStart"),
    "bell-style": ["audible", bellStyle],
    // The usual erase, kill and word-erase keys are bound either way, and others are not looked up.
    "bind-tty-special-chars": ["on", () => ({})],
    "blink-matching-paren": flag("blinkParen"),
    "byte-oriented": always("off"),
    "colored-completion-prefix": flag("colorPrefix"),
    "colored-stats": flag("colorTypes"),
    "comment-begin": text("commentBegin"),
    "completion-display-width": integer("listWidth"),
    "completion-ignore-case": flag("ignoreCase"),
    "completion-map-case": flag("mapCase"),
    "completion-prefix-display-length": integer("prefixLength"),
    "completion-query-items": integer("queryItems"),
    "convert-meta": always("off"),
    "disable-completion": ["off", (value) => ({ completion: !isOn(value) })],
    "echo-control-characters": flag("echoControls", "on"),
    "editing-mode": ["emacs", (mode) => (mode === "vi" || mode === "emacs" ? { mode } : undefined)],
    "emacs-mode-string": text("emacsIndicator"),
    "enable-active-region": flag("showRegion", "on"),
    "enable-bracketed-paste": flag("bracketedPaste", "on"),
    // These ask a terminal to send keys in another form, and the decoder reads both.
    "enable-keypad": ["off", () => ({})],
    "enable-meta-key": ["on", () => ({})],
    "expand-tilde": flag("expandTilde"),
    "history-preserve-point": flag("preservePoint"),
    "history-size": ["10000", historySize],
    "horizontal-scroll-mode": flag("scrollsSideways"),
    "input-meta": always("on"),
    "isearch-terminators": text("searchTerminators"),
    // The parser has already applied it to the bindings that follow.
    keymap: ["emacs", () => ({})],
    "keyseq-timeout": integer("chordTimeout"),
    "mark-directories": flag("markDirectories", "on"),
    "mark-modified-lines": flag("markModified"),
    "mark-symlinked-directories": flag("markLinks", "on"),
    "match-hidden-files": flag("hiddenFiles"),
    "menu-complete-display-prefix": flag("prefixBeforeCycle"),
    "meta-flag": always("on"),
    "output-meta": always("on"),
    "page-completions": flag("pageListing"),
    "prefer-visible-bell": ["off", (value) => ({ bell: isOn(value) ? "visible" : "audible" })],
    "print-completions-horizontally": flag("listAcross"),
    "revert-all-at-newline": ["on", (value) => ({ keepEdits: !isOn(value) })],
    "search-ignore-case": flag("searchIgnoresCase"),
    "show-all-if-ambiguous": flag("showIfAmbiguous"),
    "show-all-if-unmodified": flag("showIfUnmodified"),
    "show-mode-in-prompt": flag("showMode"),
    "skip-completed-text": flag("skipCompleted"),
    "vi-cmd-mode-string": text("normalIndicator"),
    "vi-ins-mode-string": text("insertIndicator"),
    "visible-stats": flag("markTypes"),
  }),
);

/** The settings after `set name value`, or the reason why it is skipped. */
export function applySetting(settings: Settings, name: string, value: string): Settings | string {
  if (!Object.hasOwn(variables(), name)) return `The variable ${name} is not supported`;
  const change = variables()[name]?.[1](value);
  if (!change) return `The value "${value}" is not supported for ${name}`;
  return { ...settings, ...change, written: { ...settings.written, [name]: value } };
}

/** Every variable that has a value, in the order of their names. */
export function variableValues({ written }: Settings): [name: string, value: string][] {
  return Object.entries(variables())
    .map(([name, [usual]]): [string, string] => [name, written?.[name] ?? usual])
    .filter(([, value]) => value !== "");
}
