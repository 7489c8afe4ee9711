import { quoted } from "../errors";
import { codeOf, describeLookalike, isExotic, splitAtOddSpaces, withOddDash } from "./lookalikes";
import type { OptionOwner } from "./lookup";
import { looksLikeOption, readOptionWord } from "./options";
import type { ParseResult, Problem, Word } from "./parse-result";

/** Whether it was typed on a line of ours, with nothing quoted. */
const isBare = ({ raw, value, asked }: Word) => raw === value && !asked;

/**
 * Refuses a word that was meant as an option: taken as an argument, `—dry-run` would do harm.
 * Where unknown options are arguments, only one that is known is refused.
 */
export function mistypedOption(
  word: Word,
  owners: readonly OptionOwner[],
  lenient: boolean,
): Problem | undefined {
  const { value, raw = value, asked } = word;
  if (asked || raw[0] !== value[0]) return undefined;
  const lookUp = (value: string) => readOptionWord({ value }, owners, !lenient);
  const isOption = (text: string) => looksLikeOption(text, () => owners) && "found" in lookUp(text);
  const odd = withOddDash(value);
  if (odd) {
    const [long, short] = [`--${odd.name}`, `-${odd.name}`];
    const meant = (odd.name.length > 1 ? [long, short] : [short, long]).find(isOption);
    if (!meant && lenient) return undefined;
    const message = () => {
      const result = lookUp(long);
      const unknown = "problem" in result ? result.problem.message() : "";
      const advice = meant ? `; did you mean ${quoted(meant)}?` : /; did you .*/.exec(unknown)?.[0];
      const name = quoted(value.slice(0, value.length - odd.value.length));
      const fault = `${name} has the dash ${codeOf(odd.dash)} in place of "-"`;
      return fault + (advice || '; if it is an argument, put "--" before it');
    };
    return { code: "UNKNOWN_OPTION", word, message, explained: true };
  }
  const joined = raw === value && splitAtOddSpaces(value).slice(1).find(isOption);
  if (!joined) return undefined;
  const message = () => `Option ${quoted(joined.split("=")[0] ?? "")} is part of another word`;
  return { code: "SYNTAX", word, message };
}

/** A false space or quote in any word can be the cause of a word too many or too few. */
export function withSuspect(problem: Problem, { words }: ParseResult): Problem {
  if (!/^(MISSING_|UNEXPECTED_)/.test(problem.code)) return problem;
  const isSuspect = (word: Word) =>
    (word.raw === undefined || isBare(word)) && describeLookalike(word.value, false);
  return { ...problem, suspect: words.find(isSuspect) };
}

/** For a command that can run, though its values may not be those that the user sees. */
export function lookalikeWarnings({ path }: ParseResult): string[] {
  let previous: Word | undefined;
  for (const { given } of path) {
    for (const { slot, word } of given) {
      // Every letter of `-vvv` has the same word, which may be long.
      if (word === previous) continue;
      previous = word;
      if (word.start === undefined || !isExotic(word.value) || !isBare(word)) continue;
      const found = describeLookalike(word.value, false);
      if (found) return [`The value for ${slot.title} holds ${found}`];
    }
  }
  return [];
}
