import { encodeKey } from "@ttykit/terminal";

/** What a terminal sends for each key of a chord such as `"ctrl+x ctrl+e"`. */
export function encodeChord(chord: string): string[] {
  return chord.split(" ").map((name) => encodeKey(name));
}
