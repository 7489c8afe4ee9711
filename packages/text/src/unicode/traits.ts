// What is known of a code point fits one byte, so that measuring costs one look-up a character.

/** Bits 0 to 4: its part in the grapheme cluster rules of Unicode's annex 29. Never 0. */
export const KIND = 0b1_1111;
export const OTHER = 1;
export const PICTOGRAPH = 2;
export const CONSONANT = 3;
export const CONTROL = 4;
export const PREPEND = 5;
export const REGIONAL = 6;
export const JAMO_L = 7;
export const JAMO_V = 8;
export const JAMO_T = 9;
export const HANGUL_LV = 10;
export const HANGUL_LVT = 11;
// Kinds from here on attach to the character before them.
export const SPACING_MARK = 12;
export const NON_JOINER = 13;
export const EXTEND = 14;
export const LINKER = 15;
export const JOINER = 16;

/** Bits 5 and 6: the cells that it takes, or AMBIGUOUS. */
export const CELLS_SHIFT = 5;
export const CELLS = 0b11;
export const AMBIGUOUS = 3;

/** Bit 7: it has the Emoji property, as digits and skin tones do too. */
export const EMOJI = 0b1000_0000;

/** The table is a list of runs in hexadecimal: the first code point, then the byte of traits. */
export const START_DIGITS = 6;
export const RUN_DIGITS = 8;

/** Hangul syllables alternate between two kinds, and the table lists them all as HANGUL_LVT. */
export function isOpenSyllable(codePoint: number): boolean {
  return codePoint >= 0xac00 && codePoint <= 0xd7a3 && (codePoint - 0xac00) % 28 === 0;
}
