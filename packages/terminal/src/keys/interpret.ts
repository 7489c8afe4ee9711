import { ALT, CTRL, characterKey, type Key, keyName, LETTER_KEYS, NUMBER_KEYS, SHIFT } from "./key";

/** rxvt puts the modifiers in the last character. */
const RXVT_FINALS: Readonly<Record<string, number>> = {
  "~": 0,
  $: SHIFT,
  "^": CTRL,
  "@": CTRL | SHIFT,
};
/** Position, status and attribute reports, focus changes, the mouse, and window and mode reports. */
const REPORT_FINALS = "RncIOMmty";
const MODIFY_OTHER_KEYS = "27";
const STRAY_PASTE_END = "201";
const SUPER_OR_META = 8 | 32;
const KITTY_RELEASE = "3";
const KITTY_PRIVATE_KEYS = { start: 57344, end: 63744 };
const KITTY_KEYPAD_START = 57399;
const KITTY_KEYPAD_CHARACTERS = "0123456789./*-+\r=,";
const KITTY_KEYPAD_KEYS = "left right up down pageup pagedown home end insert delete".split(" ");

const namedKey = (base: string | undefined, modifiers: number, raw: string): Key => ({
  name: base ? keyName(base, modifiers) : "unknown",
  text: "",
  raw,
});

/** Kitty adds bits for Super, Hyper, Meta and the lock keys. Super and Meta count as Alt. */
function modifiersOf(parameter: string | undefined): number {
  const bits = Math.max(Number.parseInt(parameter || "1", 10) - 1, 0) || 0;
  return (bits & (SHIFT | ALT | CTRL)) | (bits & SUPER_OR_META ? ALT : 0);
}

/** The key that `CSI parameters final` stands for, or nothing if it is a report. */
export function interpretCsi(
  parameters: string,
  final: string,
  extra: number,
  raw: string,
): Key | undefined {
  if (/^[<=>?]/.test(parameters) || REPORT_FINALS.includes(final)) return undefined;
  const [first = "", second, third] = parameters.split(";");
  if (second?.split(":")[1] === KITTY_RELEASE || first === STRAY_PASTE_END) return undefined;
  const modifiers = modifiersOf(second) | extra;

  if (final === "u") return codePointKey(first, modifiers, raw);
  if (first === MODIFY_OTHER_KEYS && third) return codePointKey(third, modifiers, raw);
  if (final === "Z") return namedKey("tab", modifiers | SHIFT, raw);
  const rxvt = RXVT_FINALS[final];
  if (rxvt !== undefined) return namedKey(NUMBER_KEYS[first], modifiers | rxvt, raw);
  if ("abcd".includes(final)) return namedKey(LETTER_KEYS[final.toUpperCase()], SHIFT | extra, raw);
  // Some terminals leave out the leading 1, as in `CSI 5 C`.
  return namedKey(LETTER_KEYS[final], modifiersOf(second ?? first) | extra, raw);
}

/** The key that `SS3 parameters final` stands for, or nothing if there is no such key. */
export function interpretSs3(
  parameters: string,
  final: string,
  extra: number,
  raw: string,
): Key | undefined {
  const modifiers = modifiersOf(parameters.split(";").at(-1)) | extra;
  if (LETTER_KEYS[final]) return namedKey(LETTER_KEYS[final], modifiers, raw);
  if ("abcd".includes(final)) return namedKey(LETTER_KEYS[final.toUpperCase()], CTRL | extra, raw);
  if (final !== "M" && (final < "j" || final > "y")) return undefined;
  // The keypad in application mode sends its character plus 0x40.
  return characterKey(String.fromCharCode(final.charCodeAt(0) - 0x40), modifiers, raw);
}

/** The Linux console sends F1 to F5 as `CSI [ A` to `CSI [ E`. */
export function interpretConsoleKey(letter: string, extra: number, raw: string): Key {
  return namedKey(`f${letter.charCodeAt(0) - 0x40}`, extra, raw);
}

/** A key sent by its code point, named as its traditional bytes would be where it has any. */
function codePointKey(codes: string, modifiers: number, raw: string): Key | undefined {
  const [code = 0, shifted] = codes.split(":").map(Number);
  if (!(code > 0 && code <= 0x10ffff)) return namedKey(undefined, 0, raw);
  if (code >= KITTY_PRIVATE_KEYS.start && code < KITTY_PRIVATE_KEYS.end) {
    const index = code - KITTY_KEYPAD_START;
    const character = KITTY_KEYPAD_CHARACTERS[index];
    if (character) return characterKey(character, modifiers, raw);
    const base = KITTY_KEYPAD_KEYS[index - KITTY_KEYPAD_CHARACTERS.length];
    return base ? namedKey(base, modifiers, raw) : undefined;
  }

  const character = String.fromCodePoint(code);
  if (!(modifiers & SHIFT) || code < 0x20 || code === 0x7f)
    return characterKey(character, modifiers, raw);
  if (modifiers & CTRL) return characterKey(character.toLowerCase(), modifiers, raw);
  const typed =
    shifted && shifted <= 0x10ffff ? String.fromCodePoint(shifted) : character.toUpperCase();
  return characterKey(typed, modifiers & ~SHIFT, raw);
}
