import { takesValue } from "../define/value-types";
import { type Found, findOption, type OptionOwner, type OwnedOption } from "./lookup";
import type { Word } from "./parse-result";

/** One option in a word, with the value that the same word holds for it. */
export interface OptionUse extends OwnedOption {
  text: string | undefined;
}

/** `-` and `-5` are arguments, unless there is an option `-5`. */
export function looksLikeOption(value: string, owners: () => readonly OptionOwner[]): boolean {
  if (value.length < 2 || value[0] !== "-") return false;
  if (!/^-\.?\d/.test(value)) return true;
  return owners().some(({ node }) => node.spellings?.has(value.slice(0, 2)));
}

/** The options in `--name`, `--name=value` or `-abcvalue`. */
export function readOptionWord(
  word: Word,
  owners: readonly OptionOwner[],
  abbreviations: boolean,
): Found<OptionUse[]> {
  const { value } = word;
  if (value[1] === "-") {
    const [name, text] = splitAtEquals(value);
    const result = findOption(name, word, owners, abbreviations);
    return "problem" in result ? result : { found: [use(result.found, text)] };
  }
  const uses: OptionUse[] = [];
  for (let offset = 1; offset < value.length; offset++) {
    const letter = String.fromCodePoint(value.codePointAt(offset) ?? 0);
    const result = findOption(`-${letter}`, word, owners, false);
    if ("problem" in result) return result;
    const rest = value.slice(offset + 1);
    if (rest[0] === "=") return { found: [...uses, use(result.found, rest.slice(1))] };
    if (rest && takesValue(result.found.slot)) return { found: [...uses, use(result.found, rest)] };
    uses.push(use(result.found, undefined));
  }
  return { found: uses };
}

function use({ slot, negated, owner, name }: OwnedOption, text: string | undefined): OptionUse {
  return { slot, negated, owner, name, text };
}

export function splitAtEquals(word: string): [name: string, value?: string] {
  const at = word.indexOf("=");
  return at < 0 ? [word] : [word.slice(0, at), word.slice(at + 1)];
}
