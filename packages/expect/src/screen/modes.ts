const SWITCH = /\x1b\[\?([\d;]{1,24})([hl])|\x1bc/g;
const LONGEST_SWITCH = 28;
const CURSOR_KEYS = 1;
const SHOW_CURSOR = 25;
const ALTERNATE_SCREENS = [47, 1047, 1049];
const MOUSE_AND_FOCUS = [1000, 1002, 1003, 1004, 1006];
const BRACKETED_PASTE = 2004;
const FOLLOWED = new Set([
  CURSOR_KEYS,
  SHOW_CURSOR,
  BRACKETED_PASTE,
  ...ALTERNATE_SCREENS,
  ...MOUSE_AND_FOCUS,
]);

const isOnByDefault = (mode: number) => mode === SHOW_CURSOR;
const sequence = (mode: number, on: boolean) => `\x1b[?${mode}${on ? "h" : "l"}`;

/** Follows the private modes that a program has switched, at far less cost than an emulator. */
export class Modes {
  readonly #changed = new Set<number>();
  #unfinished = "";

  read(output: string): void {
    const text = this.#unfinished + output;
    if (!text.includes("\x1b")) return;
    for (const [, modes, final] of text.matchAll(SWITCH)) {
      if (modes === undefined) this.#changed.clear();
      for (const mode of modes?.split(";").map(Number) ?? []) {
        if ((final === "h") === isOnByDefault(mode)) this.#changed.delete(mode);
        else if (FOLLOWED.has(mode)) this.#changed.add(mode);
      }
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
}
