import { encodeKey } from "@ttykit/terminal";

/** What a terminal sends for each key of a chord such as `"ctrl+x ctrl+e"`. */
export function encodeChord(chord: string): string[] {
  // In caret notation `^?` is DEL, which is also what Backspace sends.
  return chord
    .split(" ")
    .map((name) => encodeKey(name.replace(/^ctrl\+(alt\+)?\?$/, "$1backspace")));
}
