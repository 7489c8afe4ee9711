import { type CharacterTest, iterate, skipBackward, skipForward } from "./scan";
import type { Text } from "./text";

let letterOrDigit: RegExp | undefined;

export const isAlphanumeric: CharacterTest = (character) => {
  if (character < "\x80") return /^[a-z0-9]/i.test(character);
  // biome-ignore lint/complexity/useRegexLiterals: a literal is parsed, slowly, at every start
  letterOrDigit ??= new RegExp("^[\\p{L}\\p{N}]", "u");
  return letterOrDigit.test(character);
};

export const isSpace: CharacterTest = (character) => /^\s/.test(character);

export const isBlank: CharacterTest = (character) => character === " " || character === "\t";

export function not(test: CharacterTest): CharacterTest {
  return (character) => !test(character);
}

/** The end of the `count`th word on, or the start of the `count`th word back when negative. */
export function acrossWords(
  text: Text,
  offset: number,
  count: number,
  inWord: CharacterTest = isAlphanumeric,
): number {
  const skip = count < 0 ? skipBackward : skipForward;
  return iterate(offset, Math.abs(count), (at) => skip(text, skip(text, at, not(inWord)), inWord));
}

/** Sorts characters into kinds. To vi, a word is a run of one kind other than space. */
export type Classifier = (character: string) => "space" | "word" | "punctuation";

export const smallWords: Classifier = (character) => {
  if (isSpace(character)) return "space";
  return character === "_" || isAlphanumeric(character) ? "word" : "punctuation";
};

export const bigWords: Classifier = (character) => (isSpace(character) ? "space" : "word");

/** A test that passes characters of the same kind as the first one that it is given. */
export function sameKind(classify: Classifier): CharacterTest {
  let kind: string | undefined;
  return (character) => {
    kind ??= classify(character);
    return classify(character) === kind;
  };
}

export function firstNonBlank(text: Text, offset: number): number {
  return skipForward(text, text.lineStart(offset), isBlank);
}
