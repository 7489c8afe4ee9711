import { CSI, ESC } from "../sequences";
import { ALT, CTRL, LETTER_KEYS, NAMED_CHARACTERS, NUMBER_KEYS, SHIFT } from "./key";

const codeFor = (table: Readonly<Record<string, string>>, name: string) =>
  Object.keys(table).find((code) => table[code] === name);

/**
 * What xterm sends for a named key. One with no traditional bytes is sent in the `CSI u` form.
 *
 * @example
 * ```ts
 * import { encodeKey } from "@ttykit/terminal";
 *
 * encodeKey("ctrl+c"); // "\x03"
 * ```
 */
export function encodeKey(name: string): string {
  const [, ctrl, alt, shift, base = ""] = /^(ctrl\+)?(alt\+)?(shift\+)?(.*)$/s.exec(name) ?? [];
  const modifiers = (ctrl ? CTRL : 0) | (alt ? ALT : 0) | (shift ? SHIFT : 0);
  const parameter = modifiers === 0 ? "" : `;${modifiers + 1}`;

  const letter = codeFor(LETTER_KEYS, base);
  if (letter && modifiers === 0) return letter >= "P" ? `${ESC}O${letter}` : CSI + letter;
  // `CSI 1 ; n R` is also a cursor position report, so F3 goes by its number.
  if (letter && letter !== "R") return `${CSI}1${parameter}${letter}`;
  const number = codeFor(NUMBER_KEYS, base);
  if (number) return `${CSI}${number}${parameter}~`;
  if (name === "shift+tab") return `${CSI}Z`;

  const character = codeFor(NAMED_CHARACTERS, base) ?? base;
  if ([...character].length !== 1) throw new TypeError(`Unknown key "${name}"`);
  const prefix = alt ? ESC : "";
  if (!shift && !ctrl) return prefix + character;
  if (!shift && /[a-z @-_]/.test(character)) {
    return prefix + String.fromCharCode(character.charCodeAt(0) & 0x1f);
  }
  return `${CSI}${character.codePointAt(0)}${parameter}u`;
}
