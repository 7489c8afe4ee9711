import { replace } from "../buffer/draft";
import { FOLD, skipBackward } from "../buffer/scan";
import type { Text } from "../buffer/text";
import { isSpace } from "../buffer/words";
import type { State } from "../state";

// A longer run of characters is no abbreviation, and no query for a menu.
const LONGEST_WORD = 256;

/** The characters before an offset, back to a space or a fold; `undefined` if there are too many. */
export function wordBefore(text: Text, end: number): { start: number; word: string } | undefined {
  let left = LONGEST_WORD + 1;
  const start = skipBackward(text, end, (one) => one !== FOLD && !isSpace(one) && left-- > 0);
  return left <= 0 ? undefined : { start, word: text.slice(start, end) };
}

/** Expands the word before the space that has just been typed. One undo brings the word back. */
export function expandAbbreviation(
  state: State,
  abbreviations: Readonly<Record<string, string>>,
): State {
  const typed = wordBefore(state.text, state.cursor - 1);
  if (!typed || !Object.hasOwn(abbreviations, typed.word)) return state;
  return replace(state, typed.start, state.cursor, `${abbreviations[typed.word]} `);
}
