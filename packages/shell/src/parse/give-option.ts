import { takesValue, wordFor } from "../define/value-types";
import { quoted } from "../errors";
import { isExotic } from "./lookalikes";
import type { OptionOwner } from "./lookup";
import { mistypedOption } from "./mistyped";
import { looksLikeOption, type OptionUse } from "./options";
import type { ParseResult, Word } from "./parse-result";

/** An option's word, and its place in a parse. */
interface OptionSite {
  parse: ParseResult;
  word: Word;
  owners(): readonly OptionOwner[];
}

/**
 * Gives an option its value: from its own word, or from the words at `index` and after. Returns the
 * index of the first word that it leaves.
 */
export function giveOption(use: OptionUse, site: OptionSite, index: number): number {
  const { slot, negated, owner, name } = use;
  const { parse, word } = site;
  const bare = slot.settings.valueIfBare;
  const text = use.text ?? (bare === undefined ? bare : wordFor(slot.type, bare));
  if (text !== undefined && (negated || slot.type.name === "count")) {
    const message = () => `Option ${quoted(word.value)} takes no value`;
    parse.problems.push({ code: "INVALID_VALUE", word, message });
    return index;
  }
  if (text !== undefined || !takesValue(slot)) {
    owner.given.push({ slot, word, name, text: text ?? String(!negated) });
    return index;
  }
  const next = parse.words[index];
  if (next) owner.given.push({ slot, word: next, name, text: next.value });
  else parse.awaiting = slot;
  return next && slot.settings.variadic ? collect(use, site, index + 1) : index + 1;
}

/** Gives a variadic option the words up to the next option, as far as it has room. */
function collect({ slot, owner, name }: OptionUse, { parse, owners }: OptionSite, from: number) {
  let end = from + slot.max;
  if (end < Infinity) end -= owner.given.filter((given) => given.slot === slot).length;
  let index = from;
  for (; index < end; index++) {
    const word = parse.words[index];
    if (!word) parse.collecting = slot;
    if (!word || looksLikeOption(word.value, owners)) break;
    if (isExotic(word.value) && mistypedOption(word, owners(), false)) break;
    owner.given.push({ slot, word, name, text: word.value });
  }
  return index;
}

/** The end of a message about a word too many, if that follows an option that could have had it. */
export function bareOptionAdvice({ path, words }: ParseResult, word: Word): string | undefined {
  const before = words[words.indexOf(word) - 1];
  const given = path.flatMap(({ given }) => given).findLast((each) => each.word === before);
  if (given?.slot.settings.valueIfBare === undefined || before?.value.includes("=")) return;
  return `; did you mean ${quoted(`${given.slot.title}=${word.value}`)}?`;
}
