/**
 * One key press, or one whole paste. Terminals send different bytes for the same key, so a program
 * compares `name`, which is the same on all of them, and inserts `text`.
 */
export interface Key {
  /** Such as `a`, `A`, `enter`, `ctrl+a`, `alt+left`, `paste` or `unknown`. */
  readonly name: string;
  /** What the key types: one code point, the whole of a paste, or nothing. */
  readonly text: string;
  /** The characters that the terminal sent. */
  readonly raw: string;
}

/** The bits of xterm's modifier parameter, which is one more than their sum. */
export const SHIFT = 1;
export const ALT = 2;
export const CTRL = 4;

export function keyName(base: string, modifiers: number): string {
  const ctrl = modifiers & CTRL ? "ctrl+" : "";
  const alt = modifiers & ALT ? "alt+" : "";
  const shift = modifiers & SHIFT ? "shift+" : "";
  return ctrl + alt + shift + base;
}

export const NAMED_CHARACTERS: Readonly<Record<string, string>> = {
  "\r": "enter",
  "\t": "tab",
  " ": "space",
  "\x7f": "backspace",
  "\x1b": "escape",
};

/** Keys sent as `CSI letter` or `SS3 letter`. */
export const LETTER_KEYS: Readonly<Record<string, string>> = {
  A: "up",
  B: "down",
  C: "right",
  D: "left",
  F: "end",
  H: "home",
  P: "f1",
  Q: "f2",
  R: "f3",
  S: "f4",
};

/** Keys sent as `CSI number ~`. */
export const NUMBER_KEYS: Readonly<Record<string, string>> = {
  1: "home",
  2: "insert",
  3: "delete",
  4: "end",
  5: "pageup",
  6: "pagedown",
  7: "home",
  8: "end",
  11: "f1",
  12: "f2",
  13: "f3",
  14: "f4",
  15: "f5",
  17: "f6",
  18: "f7",
  19: "f8",
  20: "f9",
  21: "f10",
  23: "f11",
  24: "f12",
};

/** The key for one character, typed with these modifiers. */
export function characterKey(character: string, modifiers = 0, raw = character): Key {
  const code = character.charCodeAt(0);
  const named = NAMED_CHARACTERS[character];
  if (named) {
    const text = character === " " && modifiers === 0 ? " " : "";
    return { name: keyName(named, modifiers), text, raw };
  }
  if (code < 0x20) {
    const base = code === 0 ? "space" : String.fromCharCode(code + 0x40).toLowerCase();
    return { name: keyName(base, modifiers | CTRL), text: "", raw };
  }
  if (code >= 0x80 && code < 0xa0) return { name: "unknown", text: "", raw };
  return { name: keyName(character, modifiers), text: modifiers === 0 ? character : "", raw };
}
