import { checkString } from "@ttykit/common";
import { join } from "./quote";
import { Scanner } from "./scanner";

/**
 * Takes a line one word at a time, for a command that reads its first words and wants the rest as
 * it was typed. Iterating pulls the words that are left.
 */
export interface WordCursor extends Iterable<string> {
  /** The next word, which stays where it is. Null at the end. */
  peek(): string | null;
  /** Removes the next word and returns it. Null at the end. */
  pull(): string | null;
  /** Makes these the next words, in this order. */
  putBack(...words: string[]): void;
  /** The text that is left, as typed, after any words that were put back, which are quoted. */
  remainder(): string;
}

/**
 * A cursor over a line, or over words that are already split. A word is only read when it is asked
 * for, so the remainder may hold anything, such as a lone apostrophe.
 *
 * @example
 * ```ts
 * import { createWordCursor } from "@ttykit/shellwords";
 *
 * const words = createWordCursor("say it's late");
 * words.pull(); // "say"
 * words.remainder(); // "it's late"
 * ```
 */
export function createWordCursor(source: string | readonly string[]): WordCursor {
  const line = Array.isArray(source) ? "" : source;
  checkString("line", line);
  /** The next word is last. */
  const waiting: string[] = [];
  let offset = 0;

  const rest = () => {
    const scanner = new Scanner(line);
    scanner.offset = offset;
    return scanner.skipBlanks() ? scanner : undefined;
  };
  const read = (advance: boolean) => {
    const scanner = rest();
    if (!scanner) return null;
    const word = scanner.word();
    scanner.assertClosed();
    if (advance) offset = scanner.offset;
    return word;
  };
  const pull = () => waiting.pop() ?? read(true);
  const prepend = (words: readonly string[]) => {
    for (const word of words) checkString("word", word);
    for (const word of words.toReversed()) waiting.push(word);
  };

  if (typeof source !== "string") prepend(source);
  return {
    peek: () => waiting.at(-1) ?? read(false),
    pull,
    putBack: (...words) => prepend(words),
    remainder() {
      const typed = line.slice(rest()?.offset ?? line.length);
      return [join(waiting.toReversed()), typed].filter(Boolean).join(" ");
    },
    *[Symbol.iterator]() {
      for (let word = pull(); word !== null; word = pull()) yield word;
    },
  };
}
