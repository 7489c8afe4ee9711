import { checkOptions, checkString, type OptionRules } from "@ttykit/common";
import { encodeEscapes } from "./escapes";
import { assertNoNul, SPECIAL } from "./quote";
import type { OpenQuote } from "./scanner";
import type { Token } from "./tokenize";

/** The options of `requote`. */
export interface RequoteOptions {
  /** False leaves the quote open, for a word that the user will go on typing. Default true. */
  close?: boolean;
  /**
   * The operators that the line is tokenized with, which an unquoted word has to escape. Default:
   * none.
   */
  operators?: readonly string[];
  /**
   * Writes for a line that is read with the option of this name: backslashes stay single, and a
   * word that needs quoting gets double quotes. Default false.
   */
  windows?: boolean;
}

const RULES: OptionRules<RequoteOptions> = { close: true, operators: true, windows: true };

type Quote = Exclude<OpenQuote, "\\">;

const INSIDE: Record<Quote, (text: string) => string> = {
  "'": (text) => text.replaceAll("'", "'\\''"),
  // A backslash before `!` would stay, and without one history expansion would act on it.
  '"': (text) => text.replace(/["$`\\]/g, "\\$&").replace(/!(?=[^ \t\n=])/g, '"\\!"'),
  "$'": encodeEscapes,
};

/**
 * The text to put in place of a token so that it reads as `value`, quoted as the user began it.
 *
 * @example
 * ```ts
 * import { requote } from "@ttykit/shellwords";
 *
 * requote("my file", { raw: '"my', open: '"' }); // "my file", with the quotes
 * ```
 */
export function requote(
  value: string,
  token: Pick<Token, "raw" | "open">,
  options: RequoteOptions = {},
): string {
  checkString("value", value);
  checkOptions("requote", options, RULES);
  assertNoNul(value);
  const { close = true, operators = [] } = options;
  if (options.windows) return requoteForWindows(value, token, close, operators);
  const { bare, first } = beginning(token.raw, /\\.|\$\$|\$'|['"]/gs);
  const quote = token.open && token.open !== "\\" ? token.open : first;
  const tilde = bare.startsWith("~") && value.startsWith("~") ? "~" : "";
  if (!quote) {
    if (value === "") return close ? "''" : "";
    return tilde + backslashed(value.slice(tilde.length), operators);
  }
  // What was typed before the quote stays outside it: `~/"my file"`, `--name="a b"`.
  const kept = value.startsWith(bare) && !SPECIAL.test(bare.slice(tilde.length)) ? bare : "";
  return kept + quote + INSIDE[quote](value.slice(kept.length)) + (close ? quote.slice(-1) : "");
}

function requoteForWindows(
  value: string,
  { raw, open }: Pick<Token, "raw" | "open">,
  close: boolean,
  operators: readonly string[],
): string {
  const { bare, first } = beginning(raw, /^(?:\\')+|\$\$|\$'|['"]/g);
  const begun = open && open !== "\\" ? open : first;
  const home = bare.startsWith("~") ? (/^~[\\/]?/.exec(value)?.[0] ?? "") : "";
  const isPlain = (text: string) =>
    !SPECIAL.test(text.slice(home.length).replaceAll("\\", "/")) &&
    !operators.some((operator) => text.includes(operator));
  if (!begun && isPlain(value)) return value === "" && close ? '""' : value;
  const quote = begun ?? '"';
  // A backslash that begins a word would escape the apostrophe after it.
  const kept = begun && value.startsWith(bare) && isPlain(bare) && bare !== "\\" ? bare : home;
  const rest = value.slice(kept.length);
  const inside = quote === '"' ? rest.replaceAll('"', `"'"'"`) : INSIDE[quote](rest);
  return kept + quote + inside + (close ? quote.slice(-1) : "");
}

/** The raw text before the first quote, and that quote. `marks` also finds what hides one. */
function beginning(raw: string, marks: RegExp): { bare: string; first?: Quote } {
  for (const match of raw.matchAll(marks)) {
    const [found] = match;
    if (found === "'" || found === '"' || found === "$'") {
      return { bare: raw.slice(0, match.index), first: found };
    }
  }
  return { bare: raw };
}

function backslashed(text: string, operators: readonly string[]): string {
  const starts = operators.map((operator) => operator.charCodeAt(0).toString(16).padStart(4, "0"));
  const needy = new RegExp([SPECIAL.source, ...starts.map((hex) => `\\u${hex}`)].join("|"), "g");
  // A backslash would join the lines at a newline, and leave other controls unreadable.
  return text.replace(needy, (character) =>
    /[\0-\x1f\x7f-\x9f]/.test(character) ? `$'${encodeEscapes(character)}'` : `\\${character}`,
  );
}
