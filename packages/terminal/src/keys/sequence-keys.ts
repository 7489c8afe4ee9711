import { ALT, CTRL, characterKey, type Key, keyName, LETTER_KEYS, NUMBER_KEYS, SHIFT } from "./key";

/** rxvt puts the modifiers in the last character. */
const RXVT_FINALS: Readonly<Record<string, number>> = {
  "~": 0,
  $: SHIFT,
  "^": CTRL,
  "@": CTRL | SHIFT,
};
/** Status reports, focus changes, the mouse, and window, mode and parameter reports. */
const REPORT_FINALS = "nIOMmtwxy";
/** Position and attribute reports. With no parameters these are F3 and rxvt's Shift-Right. */
const SHARED_FINALS = "Rc";
const MODIFY_OTHER_KEYS = "27";
const STRAY_PASTE_END = "201";
const SUPER_HYPER_OR_META = 8 | 16 | 32;
const CAPS_LOCK = 64;
/** Greek begins here, and the other scripts follow. */
const NOT_LATIN = 0x370;
const KITTY_RELEASE = "3";
const KITTY_PRIVATE_KEYS = { start: 57344, end: 63744 };
/** Caps, Scroll and Num Lock, and the modifier keys themselves. */
const KITTY_LOCK_KEYS = { start: 57358, end: 57361 };
const KITTY_MODIFIER_KEYS = { start: 57441, end: 57455 };
const KITTY_KEYPAD_START = 57399;
const KITTY_KEYPAD_CHARACTERS = "0123456789./*-+\r=,";
const KITTY_KEYPAD_KEYS = "left right up down pageup pagedown home end insert delete".split(" ");
/** With Ctrl, these have a traditional byte that is known by another name, or that needs Shift. */
const CONTROL_ALIASES = "im[@^_";

const namedKey = (base: string | undefined, modifiers: number, raw: string): Key => ({
  name: base ? keyName(base, modifiers) : "unknown",
  text: "",
  raw,
});

const isIn = ({ start, end }: { start: number; end: number }, code: number) =>
  code >= start && code < end;

const characterOf = (code: number | undefined) =>
  code && code <= 0x10ffff ? String.fromCodePoint(code) : undefined;

function bitsOf(parameter: string | undefined): number {
  return Math.max(Number.parseInt(parameter || "1", 10) - 1, 0) || 0;
}

/** Kitty adds bits for the lock keys, and for Super, Hyper and Meta, which count as Alt. */
function modifiersOf(parameter: string | undefined): number {
  const bits = bitsOf(parameter);
  return (bits & (SHIFT | ALT | CTRL)) | (bits & SUPER_HYPER_OR_META ? ALT : 0);
}

/** The key that `CSI parameters final` stands for, or nothing if it is a report. */
export function interpretCsi(
  parameters: string,
  final: string,
  extra: number,
  raw: string,
): Key | undefined {
  if (/^[<=>?]/.test(parameters) || REPORT_FINALS.includes(final)) return undefined;
  if (parameters !== "" && SHARED_FINALS.includes(final)) return undefined;
  const [first = "", second, third] = parameters.split(";");
  if (second?.split(":")[1] === KITTY_RELEASE || first === STRAY_PASTE_END) return undefined;
  const modifiers = modifiersOf(second) | extra;

  if (final === "u") {
    const typed = modifiers & (ALT | CTRL) ? "" : typedText(first, second, third);
    return typed ? textKey(typed, raw) : codePointKey(first, modifiers, raw);
  }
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
  // `E` is the keypad's middle key, which has no name.
  if (LETTER_KEYS[final] || final === "E") return namedKey(LETTER_KEYS[final], modifiers, raw);
  if (final === "X") return characterKey("=", modifiers, raw);
  if ("abcd".includes(final)) return namedKey(LETTER_KEYS[final.toUpperCase()], CTRL | extra, raw);
  if (!"IM".includes(final) && (final < "j" || final > "y")) return undefined;
  // The keypad in application mode sends its character plus 0x40.
  return characterKey(String.fromCharCode(final.charCodeAt(0) - 0x40), modifiers, raw);
}

/** The Linux console sends F1 to F5 as `CSI [ A` to `CSI [ E`. */
export function interpretConsoleKey(letter: string, extra: number, raw: string): Key {
  return namedKey(`f${letter.charCodeAt(0) - 0x40}`, extra, raw);
}

/** What a kitty key types, where that is not its code: it says so, or Caps Lock is on. */
function typedText(codes: string, modifiers: string | undefined, text: string | undefined): string {
  if (text) {
    const typed = text.split(":").map((code) => characterOf(Number(code)));
    return typed.join("").replace(/[\0-\x1f\x7f-\x9f]/g, "");
  }
  const bits = bitsOf(modifiers);
  const letter = characterOf(Number.parseInt(codes, 10)) ?? "";
  if (!(bits & CAPS_LOCK) || letter.toUpperCase() === letter) return "";
  return bits & SHIFT ? letter : upperCase(letter);
}

/** Several characters at once, as from an input method, come as a paste does. */
function textKey(text: string, raw: string): Key {
  return [...text].length === 1 ? characterKey(text, 0, raw) : { name: "paste", text, raw };
}

/** A key is one character, so `ß` stays as it is. */
function upperCase(character: string): string {
  const upper = character.toUpperCase();
  return upper.length === character.length ? upper : character;
}

/** A key sent by its code point, named as its traditional bytes would be where it has any. */
function codePointKey(codes: string, modifiers: number, raw: string): Key | undefined {
  const [code = 0, shiftedCode, layoutCode] = codes.split(":").map(Number);
  if (isIn(KITTY_PRIVATE_KEYS, code)) return privateKey(code, modifiers, raw);
  const character = characterOf(code);
  if (!character) return namedKey(undefined, 0, raw);
  if (code < 0x20 || code === 0x7f) return characterKey(character, modifiers, raw);

  // Alt-B is on the same key in a layout that has no B.
  const latin = modifiers & ALT && code >= NOT_LATIN ? characterOf(layoutCode) : undefined;
  if (latin) return codePointKey(String(layoutCode), modifiers, raw);
  const shifted =
    modifiers & SHIFT ? (characterOf(shiftedCode) ?? upperCase(character)) : character;
  if (!(modifiers & CTRL)) return characterKey(shifted, modifiers & ~SHIFT, raw);
  // On a Cyrillic layout, say, Ctrl-C is known only by the key's place.
  const base = (code > 0x7f && characterOf(layoutCode)) || character.toLowerCase();
  const alias = modifiers & SHIFT ? shifted : base;
  if (!CONTROL_ALIASES.includes(alias)) return characterKey(base, modifiers, raw);
  return characterKey(String.fromCharCode(alias.charCodeAt(0) & 0x1f), modifiers & ALT, raw);
}

function privateKey(code: number, modifiers: number, raw: string): Key | undefined {
  if (isIn(KITTY_LOCK_KEYS, code) || isIn(KITTY_MODIFIER_KEYS, code)) return undefined;
  const index = code - KITTY_KEYPAD_START;
  const character = KITTY_KEYPAD_CHARACTERS[index];
  if (character) return characterKey(character, modifiers, raw);
  return namedKey(KITTY_KEYPAD_KEYS[index - KITTY_KEYPAD_CHARACTERS.length], modifiers, raw);
}
