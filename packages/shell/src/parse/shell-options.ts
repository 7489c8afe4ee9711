import type { OptionOwner } from "./lookup";
import { type OptionUse, readOptionWord } from "./options";
import type { GivenValue, ParseResult, Word } from "./parse-result";

const isJson = ({ slot }: GivenValue) => slot.key === "json";

/** `--json` says how a command answers, whereas the shell's other options say what runs. */
export function takeJsonOption(parse: ParseResult): void {
  const { builtinOptions } = parse;
  parse.json = /^(t|y|on|1)/i.test(builtinOptions.findLast(isJson)?.text ?? "");
  builtinOptions.splice(0, Infinity, ...builtinOptions.filter((given) => !isJson(given)));
}

/** The default command's `-f` wins over the shell's, unless one such as `-c` came before. */
export function defaultTakes(
  word: Word,
  uses: readonly OptionUse[],
  { builtinOptions, path }: ParseResult,
  defaultOwners: () => OptionOwner[],
): boolean {
  const shells = uses.find(({ owner }) => owner.given === builtinOptions);
  if (!shells || !builtinOptions.every(isJson)) return false;
  const defaults = defaultOwners();
  if (defaults.length === 0) return false;
  // Entering it has it loaded, and the words are then parsed again.
  if (defaults.some(({ node }) => node.definition.load)) return true;
  const isAbbreviated = !word.value.startsWith(shells.name);
  return "found" in readOptionWord(word, [...defaults, ...path], isAbbreviated);
}
