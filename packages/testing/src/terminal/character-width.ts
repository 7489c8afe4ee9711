import type { IUnicodeVersionProvider } from "@xterm/headless";

const ZERO_WIDTH = /[\p{Mn}\p{Me}\p{Cf}\p{Cc}\u1160-\u11ff]/u;
const PICTOGRAPH = /\p{Extended_Pictographic}/u;
const SKIN_TONE = /\p{Emoji_Modifier}/u;
const FLAG_HALF = /\p{Regional_Indicator}/u;
const WIDE =
  /[\p{Emoji_Presentation}\u1100-\u115f\u2329\u232a\u2e80-\u303e\u3041-\ua4cf\ua960-\ua97f\uac00-\ud7a3\uf900-\ufaff\ufe10-\ufe19\ufe30-\ufe6f\uff01-\uff60\uffe0-\uffe6\u{16fe0}-\u{1b2ff}\u{1f200}-\u{1f2ff}\u{20000}-\u{3fffd}]/u;
const JOINER = 0x200d;
const EMOJI_STYLE = 0xfe0f;

/** What the cluster so far allows to follow it. */
const State = { plain: 1, emoji: 2, joiner: 3, flagHalf: 4, keycapBase: 5 } as const;

function wcwidth(codePoint: number): 0 | 1 | 2 {
  const character = String.fromCodePoint(codePoint);
  if (ZERO_WIDTH.test(character)) return 0;
  return WIDE.test(character) ? 2 : 1;
}

/** xterm.js wants the state, the cluster's width and "joins the last cell" in one integer. */
const pack = (state: number, width: number, joins: boolean) =>
  (state << 3) | (width << 1) | Number(joins);

function charProperties(codePoint: number, preceding: number): number {
  const character = String.fromCodePoint(codePoint);
  const state = preceding >> 3;
  const widthSoFar = (preceding >> 1) & 3;
  const width = wcwidth(codePoint);

  if (width === 0) {
    if (widthSoFar === 0) return pack(State.plain, 0, false);
    if (codePoint === JOINER && state === State.emoji) return pack(State.joiner, widthSoFar, true);
    const widens =
      codePoint === EMOJI_STYLE && (state === State.emoji || state === State.keycapBase);
    return pack(state, widens ? 2 : widthSoFar, true);
  }
  if (FLAG_HALF.test(character)) {
    return state === State.flagHalf ? pack(State.plain, 2, true) : pack(State.flagHalf, 2, false);
  }
  if (state === State.emoji && SKIN_TONE.test(character)) return pack(State.emoji, 2, true);
  if (PICTOGRAPH.test(character)) {
    return state === State.joiner ? pack(State.emoji, 2, true) : pack(State.emoji, width, false);
  }
  return pack(/[0-9#*]/.test(character) ? State.keycapBase : State.plain, width, false);
}

/**
 * xterm.js measures by Unicode 6, where an emoji takes one cell and a joined family several. This
 * gives each emoji sequence one double cell, as current terminals do.
 */
export const modernUnicode: IUnicodeVersionProvider = {
  version: "modern",
  wcwidth,
  charProperties,
};
