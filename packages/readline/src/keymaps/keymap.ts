import type { Key } from "@ttykit/terminal";
import type { CustomCommand, KeyMode } from "../options";

/** A command's name, a custom command, or keys to replay. */
export type Binding = string | CustomCommand | { readonly macro: readonly Key[] };

/** From chords, which are key names joined by spaces, to what they do. */
export type Keymap = ReadonlyMap<string, Binding>;

export type KeymapName = "emacs" | "vi-insert" | "vi-command";
export type Keymaps = Readonly<Record<KeymapName, Keymap>>;

export function keymapFor(keymaps: Keymaps, mode: KeyMode): Keymap {
  if (mode === "emacs") return keymaps.emacs;
  return keymaps[mode === "vi-insert" || mode === "vi-replace" ? "vi-insert" : "vi-command"];
}

/** A key that has no name is known by its bytes, so that an inputrc can still bind it. */
export function chordOf(keys: readonly Key[]): string {
  return keys.map((key) => (key.name === "unknown" ? key.raw : key.name)).join(" ");
}

export function commandName(keymaps: Keymaps, mode: KeyMode, key: Key): string | undefined {
  const binding = keymapFor(keymaps, mode).get(key.name);
  return typeof binding === "string" ? binding : undefined;
}

const prefixCache = new WeakMap<Keymap, Set<string>>();

/** Whether a longer chord starts with this one. */
export function isPrefix(keymap: Keymap, chord: string): boolean {
  let prefixes = prefixCache.get(keymap);
  if (!prefixes) {
    prefixes = new Set();
    for (const bound of keymap.keys()) {
      for (let end = bound.indexOf(" "); end > 0; end = bound.indexOf(" ", end + 1)) {
        prefixes.add(bound.slice(0, end));
      }
    }
    prefixCache.set(keymap, prefixes);
  }
  return prefixes.has(chord);
}

/** A table from each command to the chords that run it. */
export type KeyTable = Readonly<Record<string, readonly string[]>>;

/** Later tables win. */
export function createKeymap(...tables: KeyTable[]): Map<string, Binding> {
  const keymap = new Map<string, Binding>();
  for (const table of tables) {
    for (const command in table) {
      for (const chord of table[command] ?? []) keymap.set(chord, command);
    }
  }
  return keymap;
}
