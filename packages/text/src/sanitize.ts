import { checkOptions, type OptionRules } from "@ttykit/common";
import { LINK, SGR, sequenceEnd } from "./escapes";

/** What `sanitize` lets through. */
export interface SanitizeOptions {
  /** Control characters to leave as they are, such as `"\n\t"`. Default: none. */
  keep?: string;
}

/** Controls, the line and paragraph separators, and what overrides the direction of text. */
export const UNSAFE = /[\0-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g;

const RULES: OptionRules<SanitizeOptions> = { keep: true };

/**
 * Makes control characters visible, as `^[` or `<U+009B>`, so that the text is safe to print.
 *
 * @example
 * ```ts
 * import { sanitize } from "@ttykit/text";
 *
 * sanitize("a\x1b[2Jb"); // "a^[[2Jb"
 * ```
 */
export function sanitize(text: string, options?: SanitizeOptions): string {
  checkOptions("sanitize", options, RULES);
  const keep = options?.keep ?? "";
  return text.replace(UNSAFE, (control) => (keep.includes(control) ? control : spell(control)));
}

/** As `sanitize`, but colours and hyperlinks pass. */
export function sanitizeAroundStyles(text: string, options?: SanitizeOptions): string {
  let safe = "";
  let done = 0;
  for (const { index } of text.matchAll(/\x1b[[\]]/g)) {
    const sequence = text.slice(index, sequenceEnd(text, index));
    if (!SGR.test(sequence) && !LINK.test(sequence)) continue;
    safe += sanitize(text.slice(done, index), options) + sequence;
    done = index + sequence.length;
  }
  return safe + sanitize(text.slice(done), options);
}

/** The visible name of one code point. */
export function spell(character: string): string {
  const code = character.codePointAt(0) ?? 0;
  if (code < 0x20 || code === 0x7f) return `^${String.fromCharCode(code ^ 0x40)}`;
  return `<U+${code.toString(16).toUpperCase().padStart(4, "0")}>`;
}
