const SWITCH = /\x1b\[\?([\d;]{1,24})([hl])|\x1b([c=>])/g;
const LONGEST_SWITCH = 28;
const CURSOR_KEYS = 1;
const WRAP = 7;
const SHOW_CURSOR = 25;
// Terminals know this one better by its short switches than by its number.
const KEYPAD = 66;
const ALTERNATE_SCREENS = [47, 1047, 1049];
const MOUSE_AND_FOCUS = [9, 1000, 1002, 1003, 1004, 1005, 1006, 1015, 1016];
const BRACKETED_PASTE = 2004;
const FOLLOWED = new Set([
  CURSOR_KEYS,
  WRAP,
  KEYPAD,
  SHOW_CURSOR,
  BRACKETED_PASTE,
  ...ALTERNATE_SCREENS,
  ...MOUSE_AND_FOCUS,
]);

const isOnByDefault = (mode: number) => mode === SHOW_CURSOR || mode === WRAP;

function sequence(mode: number, on: boolean): string {
  if (mode === KEYPAD) return on ? "\x1b=" : "\x1b>";
  return `\x1b[?${mode}${on ? "h" : "l"}`;
}

/** Follows the private modes that a program has switched, at far less cost than an emulator. */
export class Modes {
  readonly #changed = new Set<number>();
  #unfinished = "";

  read(output: string): void {
    const text = this.#unfinished + output;
    if (!text.includes("\x1b")) return;
    for (const [, modes, final, short] of text.matchAll(SWITCH)) {
      if (short === "c") this.#changed.clear();
      else if (short) this.#set(KEYPAD, short === "=");
      for (const mode of modes?.split(";") ?? []) this.#set(Number(mode), final === "h");
    }
    const last = text.slice(text.lastIndexOf("\x1b"));
    this.#unfinished = last.length < LONGEST_SWITCH ? last : "";
  }

  /** Programs such as less ask for the other form of the arrow keys, and then know only that. */
  adaptKey(key: string): string {
    return this.#changed.has(CURSOR_KEYS) ? key.replace(/^\x1b\[([A-DHF])$/, "\x1bO$1") : key;
  }

  /** What puts a fresh terminal into the program's modes. */
  enter(): string {
    return [...this.#changed].map((mode) => sequence(mode, !isOnByDefault(mode))).join("");
  }

  /** What takes it out of them again. */
  leave(): string {
    return [...this.#changed].map((mode) => sequence(mode, isOnByDefault(mode))).join("");
  }

  #set(mode: number, on: boolean): void {
    if (on === isOnByDefault(mode)) this.#changed.delete(mode);
    else if (FOLLOWED.has(mode)) this.#changed.add(mode);
  }
}
