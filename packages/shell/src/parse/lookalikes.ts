// Text from a word processor or a web page has characters that look like a dash, a space or a
// quote, and are none. The line then looks right, so a message has to name them.

const DASHES = "\u2010-\u2015\u2212\ufe58\ufe63\uff0d";
const SPACES = "\u00a0\u2000-\u200b\u202f\u205f\u2060\u3000\ufeff";

/** False for nearly every word, and quick. */
export const isExotic = (text: string) => /[^\x01-\x1a\x1c-\x7f]/.test(text);

/** A word that would be an option if its dashes were plain: its name, and what follows that. */
export function withOddDash(text: string) {
  const shape = new RegExp(`^([-${DASHES}]{1,3})([A-Za-z][\\w${DASHES}-]*)(=.*)?$`, "s");
  const [, lead = "", name = "", value = ""] = shape.exec(text) ?? [];
  const odd = new RegExp(`[${DASHES}]`, "g");
  const [dash] = (lead + name).match(odd) ?? [];
  return dash ? { dash, name: name.replace(odd, "-"), value } : undefined;
}

/** The words that plain spaces would have made. */
export const splitAtOddSpaces = (text: string) => text.split(new RegExp(`[${SPACES}]`));

export const codeOf = (character: string) =>
  `U+${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}`;

/**
 * Names a space or a quote in a word that does not do what it seems to. `isWrong` also counts a
 * quote that could be an apostrophe, and a minus sign, for a word that is known to be wrong.
 */
export function describeLookalike(text: string, isWrong: boolean): string | undefined {
  if (!isExotic(text)) return undefined;
  if (isWrong && /\x1b\[[\d;]*m/.test(text)) return "a terminal's colour code";
  if (text.includes("\0")) return "a NUL character, U+0000";
  const [space] = text.match(new RegExp(`[${SPACES}]`)) ?? [];
  if (space) {
    const isBlank = /[\u200b\u2060\ufeff]/.test(space);
    const kind = isBlank ? "zero-width" : /[\u00a0\u202f]/.test(space) ? "no-break" : "special";
    return `a ${kind} space, ${codeOf(space)}, which does not separate words`;
  }
  const [quote] = text.match(isWrong ? /[\u2018-\u201f]/ : /(?<=^|=)[\u2018-\u201f]/) ?? [];
  if (quote) return `a curly quote, ${quote} ${codeOf(quote)}, which does not quote`;
  const [dash] = (isWrong && text.match(new RegExp(`^[${DASHES}]`))) || [];
  return dash && `the dash ${dash} ${codeOf(dash)}, which is not "-"`;
}
