import { decodeKeys, encodeKey, type Input, type Key } from "@ttykit/terminal";
import { keymapFor } from "../keymaps/keymap";
import type { ReadContext, State } from "../state";

const ENTER: Key = { name: "enter", text: "", raw: "\r" };
const SHIFT_ENTER: Key = { name: "shift+enter", text: "", raw: "\n" };
/** A key as the kitty protocol or modifyOtherKeys sends it. */
const MODIFIED = /^\x1b\[(?:[\d:;]+u|27;\d+;\d+~)$/;
/** What terminals send for these with Ctrl, having no better byte. */
const CONTROL_DIGITS: Readonly<Record<string, string>> = {
  2: "\0",
  3: "\x1b",
  4: "\x1c",
  5: "\x1d",
  6: "\x1e",
  7: "\x1f",
  8: "\x7f",
  "-": "\x1f",
};
// A read that follows another within this time has left the terminal raw, for all that a user types.
const NO_GAP_MS = 5;

export const isBound = (state: State, { name }: Key, { keymaps }: ReadContext) =>
  keymapFor(keymaps, state.mode).has(name);

/**
 * A keyboard protocol gives names to keys that had none, such as Ctrl-Enter. One that is not bound
 * does what it does without the protocol, and Ctrl-V inserts the byte that it would have sent.
 */
export function withoutProtocol(state: State, key: Key, context: ReadContext): Key {
  if (key.text !== "" || !MODIFIED.test(key.raw)) return key;
  if (isBound(state, key, context) && !state.awaiting?.literal) return key;
  const [, ctrl = "", alt = "", base = ""] =
    /^(ctrl\+)?(alt\+)?(?:shift\+)?(.*)$/s.exec(key.name) ?? [];
  if (
    base === "unknown" ||
    (base.length > 1 && !/^(enter|tab|space|escape|backspace)$/.test(base))
  ) {
    return key;
  }
  const keepsCtrl = /^([a-z@-_/]|space)$/.test(base);
  const plain = (ctrl && CONTROL_DIGITS[base]) || encodeKey((keepsCtrl ? ctrl : "") + base);
  return decodeKeys((alt && "\x1b") + plain)[0] ?? key;
}

/** The key that adds a line, for the keys that do so in a multi-line read. */
export function asNewline(state: State, key: Key, context: ReadContext, rebound: boolean): Key {
  if (state.awaiting || state.chord || state.search) return key;
  const binding = keymapFor(context.keymaps, state.mode).get(key.name);
  const isLineFeed = key.name === "ctrl+j" && binding === "accept-line" && !rebound;
  return isLineFeed || (key.name === "alt+enter" && !binding) ? SHIFT_ENTER : key;
}

/**
 * While no program reads keys, the terminal turns each Enter into a line feed, which is also Ctrl-J.
 * So in a multi-line read, the line feeds that were waiting when it began are taken as Enter. The
 * prompt is held back until they have been read, so that no later key is mistaken for one.
 */
export class TypeAhead {
  /** Whether the keys that arrive now were typed before the read. */
  waiting = false;
  #lastEnd = Number.NEGATIVE_INFINITY;
  #draining: NodeJS.Immediate | undefined;

  /** Call it before the terminal is made raw. */
  start(input: Input, onDrained: () => void): void {
    // Bytes that an earlier read left in the stream came while the terminal was raw.
    const isLeftOver = input.readableLength > 0 && this.#lastEnd > 0;
    const wasCooked = "fd" in input && !input.isRaw && !isLeftOver;
    this.waiting ||= wasCooked && performance.now() - this.#lastEnd > NO_GAP_MS;
    if (!this.waiting) return;
    // The event loop polls its input between two immediates.
    this.#draining = setImmediate(() => {
      this.#draining = setImmediate(() => {
        this.waiting = false;
        onDrained();
      });
    });
  }

  translate(key: Key): Key {
    return this.waiting && key.raw === "\n" ? ENTER : key;
  }

  /** What this read has left of the waiting keys goes to the next. */
  end(): void {
    clearImmediate(this.#draining);
    this.#lastEnd = performance.now();
  }
}
