// Written apart from @ttykit/terminal's decoder, so that a test of one is not marked by itself.

const PLAIN = new Map([
  ["enter", "\r"],
  ["tab", "\t"],
  ["space", " "],
  ["backspace", "\x7f"],
  ["escape", "\x1b"],
]);

/** Keys that xterm sends as a control sequence: its number and its final character. */
const SEQUENCED = new Map<string, [number, string]>([
  ["up", [1, "A"]],
  ["down", [1, "B"]],
  ["right", [1, "C"]],
  ["left", [1, "D"]],
  ["end", [1, "F"]],
  ["home", [1, "H"]],
  ["insert", [2, "~"]],
  ["delete", [3, "~"]],
  ["pageup", [5, "~"]],
  ["pagedown", [6, "~"]],
  ...[..."PQRS"].map((final, i): [string, [number, string]] => [`f${i + 1}`, [1, final]]),
  ...[15, 17, 18, 19, 20, 21, 23, 24].map((code, i): [string, [number, string]] => [
    `f${i + 5}`,
    [code, "~"],
  ]),
]);

/** What xterm sends for a named key, such as `a`, `ctrl+left` or `alt+enter`. */
export function keystroke(name: string): string {
  const [, ctrl, alt, shift, base = ""] = /^(ctrl\+)?(alt\+)?(shift\+)?(.*)$/su.exec(name) ?? [];
  const modifiers = 1 + (shift ? 1 : 0) + (alt ? 2 : 0) + (ctrl ? 4 : 0);
  const sequenced = SEQUENCED.get(base);
  if (sequenced) {
    const [code, final] = sequenced;
    if (modifiers > 1) return `\x1b[${code};${modifiers}${final}`;
    if (final === "~") return `\x1b[${code}~`;
    return final >= "P" ? `\x1bO${final}` : `\x1b[${final}`;
  }
  if (name === "shift+tab") return "\x1b[Z";

  const character = PLAIN.get(base) ?? base;
  if ([...character].length !== 1) throw new TypeError(`Unknown key "${name}"`);
  const prefix = alt ? "\x1b" : "";
  if (!shift && !ctrl) return prefix + character;
  if (!shift && character === "?") return `${prefix}\x7f`;
  if (!shift && /[a-z @[-_]/.test(character)) {
    return prefix + String.fromCharCode(character.charCodeAt(0) & 0x1f);
  }
  // No traditional bytes exist for this one, so it goes in the `CSI u` form.
  return `\x1b[${character.codePointAt(0)};${modifiers}u`;
}
