import { checkOptions, type OptionRules } from "@ttykit/common";
import type { Candidate, Completer } from "../completer-types";
import { checkQuoting, foldName, shellWordAt, type TypedPrefix } from "./shell-word";

/** The options of `completeWords`. */
export interface CompleteWordsOptions {
  /** Matches words in either case. Default: the inputrc's `completion-ignore-case`. */
  ignoreCase?: boolean;
  /** With "shell", the line is shell words, and a completion is quoted. Default "none". */
  quoting?: "shell" | "none";
  /** Offers the words that hold the typed letters in order, best first. Default false. */
  fuzzy?: boolean;
}

const RULES: OptionRules<CompleteWordsOptions> = {
  ignoreCase: true,
  quoting: true,
  fuzzy: ["boolean"],
};

const textOf = (word: string | Candidate) => (typeof word === "string" ? word : word.value);

/**
 * Completes from a list, in its order. The list is read at each Tab, so it may change.
 *
 * @example
 * ```ts
 * import { completeWords, createEditor } from "@ttykit/readline";
 *
 * const editor = createEditor({ complete: completeWords(["start", "status", "stop"]) });
 * console.log(await editor.readLine("> "));
 * ```
 */
export function completeWords(
  words: readonly (string | Candidate)[],
  options: CompleteWordsOptions = {},
): Completer {
  checkOptions("completeWords", options, RULES);
  const { quoting = "none" } = options;
  if (!Array.isArray(words)) throw new TypeError("The words to complete must be an array");
  checkQuoting(quoting);

  return (request) => {
    const { line, cursor } = request;
    if (options.fuzzy) {
      const { start, end } =
        quoting === "shell" ? shellWordAt(line, cursor) : lastWord(line, cursor);
      return { start, end, candidates: words, quoting, fuzzy: true };
    }
    const { ignoreCase = request.ignoreCase } = options;
    const fold = (text: string) => foldName(text, ignoreCase, request.preferences?.mapCase);
    const longest = words.reduce((most, word) => Math.max(most, textOf(word).length), 0);
    const tries =
      quoting === "shell" ? [shellWordAt(line, cursor)] : phrases(line, cursor, longest);
    for (const { start, end, prefix } of tries) {
      const wanted = fold(prefix);
      const candidates = words.filter((word) => fold(textOf(word)).startsWith(wanted));
      if (candidates.length > 0) return { start, end, candidates, quoting };
    }
    return undefined;
  };
}

function lastWord(line: string, end: number): { start: number; end: number } {
  let start = end;
  while (start > 0 && !/\s/.test(line.charAt(start - 1))) start--;
  return { start, end };
}

/** The runs of words that end at the cursor, longest first, so that `New Y` finds `New York`. */
function phrases(line: string, cursor: number, longest: number): TypedPrefix[] {
  const found: TypedPrefix[] = [];
  for (let start = Math.max(0, cursor - longest); start <= cursor; start++) {
    if (start > 0 && !/\s/.test(line.charAt(start - 1))) continue;
    found.push({ start, end: cursor, prefix: line.slice(start, cursor) });
  }
  return found;
}
