import { nextBoundary, width } from "@ttykit/text";
import type { IUnicodeVersionProvider } from "@xterm/headless";

// A cluster that grows past this is cut, so that a flood of combining marks stays linear.
const LONGEST_CLUSTER = 64;

/** xterm packs a character's properties: a bit for "joins the cell before", then the width. */
const pack = (cells: number, joins: boolean) => (1 << 3) | (cells << 1) | Number(joins);
const cellsOf = (text: string) => Math.min(width(text), 2) as 0 | 1 | 2;

/** Measures by grapheme cluster with current tables, where xterm's own are those of Unicode 6. */
export function createUnicodeProvider(): IUnicodeVersionProvider {
  let cluster = "";
  return {
    version: "ttykit",
    wcwidth: (codePoint) => cellsOf(String.fromCodePoint(codePoint)),
    // `preceding` is 0 when the last thing written was not a character.
    charProperties(codePoint, preceding) {
      const character = String.fromCodePoint(codePoint);
      if (codePoint < 0x7f) {
        cluster = character;
        return pack(1, false);
      }
      const joined = cluster + character;
      const canJoin = preceding !== 0 && cluster.length < LONGEST_CLUSTER;
      if (canJoin && nextBoundary(joined, 0) === joined.length) {
        const cells = Math.max(cellsOf(cluster), cellsOf(joined));
        cluster = joined;
        return pack(cells, true);
      }
      const cells = cellsOf(character);
      if (cells === 0 && preceding !== 0) return pack(cellsOf(cluster), true);
      cluster = character;
      return pack(cells, false);
    },
  };
}
