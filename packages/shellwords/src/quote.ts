import { checkString } from "@ttykit/common";
import { ShellwordsError } from "./errors";

/**
 * What sh, bash or zsh may act on: ASCII but for a known few, and (so that a reader sees them)
 * controls, spaces and invisible characters beyond it. zsh takes `=name` for a command's path.
 */
export const SPECIAL =
  /[^\w@%+=:,./\xa1-\uffff-]|[\xad\u1680\u2000-\u200f\u2028-\u202f\u205f-\u206f\u3000\ufeff]|(?<![^=:])=/;

const ASSIGNMENT = /^[\w\x80-\uffff]+\+?=/;
const RESERVED =
  /^(?:case|coproc|do|done|elif|else|end|esac|fi|for|foreach|function|if|in|nocorrect|repeat|select|then|time|until|while)$/;

/**
 * The word as sh, bash and zsh read it back, wherever in a command it stands. It is left bare if it
 * can be. Throws `ShellwordsError` for a NUL, which no shell can pass on.
 *
 * @example
 * ```ts
 * import { quote } from "@ttykit/shellwords";
 *
 * quote("my file"); // 'my file', with the quotes
 * ```
 */
export function quote(word: string): string {
  checkString("word", word);
  return ASSIGNMENT.test(word) || RESERVED.test(word) ? enclose(word) : quoteArgument(word);
}

/**
 * A command line that sh, bash, zsh and `split` read back as these words.
 *
 * @example
 * ```ts
 * import { join } from "@ttykit/shellwords";
 *
 * join(["rm", "my file"]); // rm 'my file'
 * ```
 */
export function join(words: readonly string[]): string {
  if (!Array.isArray(words)) throw new TypeError("The words must be an array of strings");
  return words.map((word, index) => (index === 0 ? quote(word) : quoteArgument(word))).join(" ");
}

/** After the command's name, keywords and `a=b` are ordinary words. */
function quoteArgument(word: string): string {
  checkString("word", word);
  return word === "" || SPECIAL.test(word) ? enclose(word) : word;
}

function enclose(word: string): string {
  assertNoNul(word);
  if (!word.includes("'")) return `'${word}'`;
  // An interactive bash or zsh expands `!` between double quotes.
  if (!/["$`\\!]/.test(word)) return `"${word}"`;
  return word
    .split("'")
    .map((part) => part && `'${part}'`)
    .join("\\'");
}

export function assertNoNul(word: string): void {
  const offset = word.indexOf("\0");
  if (offset < 0) return;
  const message = `Cannot quote the NUL character at offset ${offset}`;
  throw new ShellwordsError("NUL_CHARACTER", message, offset);
}
