import { lazy } from "@ttykit/common";
import { decodeKeys, encodeKey } from "@ttykit/terminal";
import { builtIn } from "./commands";
import type { Inputrc, InputrcBinding, SkippedLine } from "./inputrc/parse";
import { COMMON_KEYS, EMACS_KEYS } from "./keymaps/emacs";
import { type Binding, chordOf, createKeymap, type Keymaps } from "./keymaps/keymap";
import { VI_COMMAND_KEYS, VI_INSERT_KEYS } from "./keymaps/vi";
import type { Bindings, CustomCommand, ReadOptions } from "./options";
import { applySetting, DEFAULT_SETTINGS, type Settings } from "./settings";

type CustomCommands = ReadonlyMap<string, CustomCommand>;

/** An editor's settings and keymaps, once the inputrc and the program have had their say. */
export interface Configuration {
  readonly settings: Settings;
  readonly keymaps: Keymaps;
  readonly skipped: readonly SkippedLine[];
}

/**
 * The default settings and keys, with an inputrc's on top, and then the program's. A prompt needs
 * only the settings, so the keys are bound when they are first asked for.
 */
export function configure(
  inputrc: Inputrc | undefined,
  commands: CustomCommands,
  options: ReadOptions = {},
): Configuration {
  let settings = DEFAULT_SETTINGS;
  const skipped = [...(inputrc?.skipped ?? [])];
  for (const [name, { value, file, line, text }] of inputrc?.settings ?? []) {
    const applied = applySetting(settings, name, value);
    if (typeof applied === "string") skipped.push({ file, line, text, reason: applied });
    else settings = applied;
  }
  const bound = lazy(() => bindKeys(inputrc?.bindings ?? [], commands, skipped));
  const keymaps = lazy(() => withBindings(bound().keymaps, options, commands));
  return {
    settings,
    get keymaps() {
      return keymaps();
    },
    get skipped() {
      return bound().skipped;
    },
  };
}

function bindKeys(
  bindings: readonly InputrcBinding[],
  commands: CustomCommands,
  alreadySkipped: readonly SkippedLine[],
): Omit<Configuration, "settings"> {
  const keymaps = {
    emacs: createKeymap(COMMON_KEYS, EMACS_KEYS),
    "vi-insert": createKeymap(COMMON_KEYS, VI_INSERT_KEYS),
    "vi-command": createKeymap(COMMON_KEYS, VI_COMMAND_KEYS),
  };
  const skipped = [...alreadySkipped];
  for (const binding of bindings) {
    const reason = bindFromInputrc(keymaps[binding.keymap], binding, commands);
    const { file, line, text } = binding;
    if (reason) skipped.push({ file, line, text, reason });
  }
  return { keymaps, skipped: skipped.sort((a, b) => a.line - b.line) };
}

/** Returns the reason if the binding cannot be made. */
function bindFromInputrc(
  keymap: Map<string, Binding>,
  { sequence, action }: InputrcBinding,
  commands: CustomCommands,
): string | undefined {
  const chord = chordOf(decodeKeys(sequence));
  if (chord === "" || chord === "paste") {
    const startsPaste = "command" in action && action.command === "bracketed-paste-begin";
    return startsPaste ? undefined : "The sequence is not a key";
  }
  if ("macro" in action) {
    keymap.set(chord, { macro: decodeKeys(action.macro) });
    return undefined;
  }
  // An inputrc's command names are not case-sensitive.
  const custom = [...commands.keys()].find((name) => name.toLowerCase() === action.command);
  const isKnown = custom !== undefined || builtIn(action.command) !== undefined;
  // As in bash, a name that is not known unbinds the key. There these two are signals, and stay.
  const name = isKnown ? (custom ?? action.command) : "nop";
  if (name !== "nop" || (chord !== "ctrl+c" && chord !== "ctrl+z")) keymap.set(chord, name);
  return isKnown ? undefined : `The command ${action.command} is not supported`;
}

/** The keymaps with a program's bindings on top. Throws for an unknown key or command. */
export function withBindings(
  keymaps: Keymaps,
  { bindings, viBindings }: ReadOptions,
  commands: CustomCommands,
): Keymaps {
  if (!bindings && !viBindings) return keymaps;
  const everywhere = checkBindings(bindings, commands);
  const controlKeys = everywhere.filter(([chord]) => !/^(.|space)( |$)/u.test(chord));
  return {
    emacs: new Map([...keymaps.emacs, ...everywhere]),
    "vi-insert": new Map([...keymaps["vi-insert"], ...everywhere]),
    "vi-command": new Map([
      ...keymaps["vi-command"],
      ...controlKeys,
      ...checkBindings(viBindings, commands),
    ]),
  };
}

/** The bindings, with each key under the name that it arrives with: `ctrl+i` becomes `tab`. */
export function checkBindings(
  bindings: Bindings | undefined,
  commands: CustomCommands,
): [string, Binding][] {
  return Object.entries(bindings ?? {}).map(([chord, command]) => {
    if (typeof command !== "function" && !commands.has(command) && !builtIn(command)) {
      throw new TypeError(`Unknown command "${command}" is bound to ${chord}`);
    }
    return [chordOf(chord.split(" ").flatMap((name) => decodeKeys(encodeKey(name)))), command];
  });
}
