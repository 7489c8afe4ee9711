import type { EditingMode } from "./options";

/** What an inputrc's `set` lines can change. */
export interface Settings {
  readonly mode: EditingMode;
  readonly bell: boolean;
  readonly commentBegin: string;
  readonly chordTimeout: number;
  readonly preservePoint: boolean;
  readonly searchIgnoresCase: boolean;
  readonly completion: boolean;
  readonly ignoreCase: boolean;
  readonly queryItems: number;
  readonly listAcross: boolean;
  readonly showIfAmbiguous: boolean;
  readonly showIfUnmodified: boolean;
  /** When unset, the mode is shown in vi only. */
  readonly showMode: boolean | undefined;
  readonly emacsIndicator: string;
  readonly insertIndicator: string;
  readonly normalIndicator: string;
}

export const DEFAULT_SETTINGS: Settings = {
  mode: "emacs",
  bell: true,
  commentBegin: "#",
  chordTimeout: 500,
  preservePoint: false,
  searchIgnoresCase: false,
  completion: true,
  ignoreCase: false,
  queryItems: 100,
  listAcross: false,
  showIfAmbiguous: false,
  showIfUnmodified: false,
  showMode: undefined,
  emacsIndicator: "@",
  insertIndicator: "(ins) ",
  normalIndicator: "(cmd) ",
};

/** Reads one variable's value; `undefined` when it is not valid. */
type VariableParser = (value: string) => Partial<Settings> | undefined;

const isOn = (value: string) => /^(on|1|)$/i.test(value);

function integer(read: (value: number) => Partial<Settings>): VariableParser {
  return (value) => (/^-?\d{1,9}$/.test(value) ? read(Number(value)) : undefined);
}

/** For a variable whose one supported value describes what the editor always does. */
function always(on: boolean): VariableParser {
  return (value) => (isOn(value) === on ? {} : undefined);
}

const VARIABLES: Readonly<Record<string, VariableParser>> = {
  "bell-style": (value) => ({ bell: !/^(none|off|visible)$/i.test(value) }),
  "comment-begin": (commentBegin) => ({ commentBegin }),
  "completion-ignore-case": (value) => ({ ignoreCase: isOn(value) }),
  "completion-query-items": integer((queryItems) => ({ queryItems })),
  "convert-meta": always(false),
  "disable-completion": (value) => ({ completion: !isOn(value) }),
  "editing-mode": (mode) => (mode === "vi" || mode === "emacs" ? { mode } : undefined),
  "emacs-mode-string": (emacsIndicator) => ({ emacsIndicator }),
  "enable-bracketed-paste": always(true),
  "history-preserve-point": (value) => ({ preservePoint: isOn(value) }),
  "horizontal-scroll-mode": always(false),
  "input-meta": always(true),
  // The parser has already applied it to the bindings that follow.
  keymap: () => ({}),
  "keyseq-timeout": integer((chordTimeout) => ({ chordTimeout })),
  "mark-directories": always(true),
  "mark-symlinked-directories": always(true),
  "meta-flag": always(true),
  "output-meta": always(true),
  "print-completions-horizontally": (value) => ({ listAcross: isOn(value) }),
  "revert-all-at-newline": always(true),
  "show-all-if-ambiguous": (value) => ({ showIfAmbiguous: isOn(value) }),
  "show-all-if-unmodified": (value) => ({ showIfUnmodified: isOn(value) }),
  "show-mode-in-prompt": (value) => ({ showMode: isOn(value) }),
  "skip-completed-text": always(true),
  "vi-cmd-mode-string": (normalIndicator) => ({ normalIndicator }),
  "vi-ins-mode-string": (insertIndicator) => ({ insertIndicator }),
};

/** The change that `set name value` makes, or the reason why it is skipped. */
export function readSetting(name: string, value: string): Partial<Settings> | string {
  if (!Object.hasOwn(VARIABLES, name)) return `The variable ${name} is not supported`;
  return VARIABLES[name]?.(value) ?? `The value "${value}" is not supported for ${name}`;
}
