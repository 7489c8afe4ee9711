import { lazy } from "@ttykit/common";
import { spell } from "../sanitize";

/** Spaces other than U+0020, and what has no picture: format characters and fillers. */
export const INVISIBLE =
  /[\xa0\xad\u061c\u1680\u180e\u2000-\u200f\u202f\u205f-\u206f\u3000\u3164\ufeff\uffa0\ufff9-\ufffb\u{1d173}-\u{1d17a}\u{e0000}-\u{e007f}]/u;

// Made on first use, since even a literal with these classes is costly to parse.
const pattern = lazy(() => {
  const letter = "[\\p{L}\\p{M}]";
  const picture = "\\p{Extended_Pictographic}";
  const belonging = [
    // A hyperlink's address.
    "\\x1b\\][^\\x07\\x1b]*",
    // A joiner that shapes a word: between letters, or after a sign such as a virama.
    `(?<=${letter})[\\u180e\\u200c\\u200d]{1,2}(?=${letter})`,
    "(?<=\\p{L}\\p{M}{1,3})[\\u200c\\u200d]",
    `(?<=${picture}[\\ufe0f\\p{Emoji_Modifier}]?)\\u200d(?=${picture})`,
    // The tags that make a flag such as Scotland's.
    "\\u{1f3f4}[\\u{e0030}-\\u{e007a}]{3,7}\\u{e007f}",
  ];
  return new RegExp(`${belonging.join("|")}|(${INVISIBLE.source})`, "gu");
});

/** Spells out the characters by which two values that look alike can differ. */
export function spellInvisible(text: string): string {
  if (!INVISIBLE.test(text)) return text;
  return text.replace(pattern(), (match, stray?: string) => (stray ? spell(stray) : match));
}
