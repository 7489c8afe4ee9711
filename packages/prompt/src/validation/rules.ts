import { builtin, checkOptions, errorCode, type OptionRules } from "@ttykit/common";
import { matchName } from "../match-name";
import { excerpt } from "../theme/layout";
import { ENGLISH, type Messages } from "../theme/messages";
import type { StandardSchema, ValidationRule } from "./types";
import { VENDOR } from "./validate";

/** What every ready-made rule takes. */
export interface RuleOptions {
  /** The refusal. Default: the theme's message for the rule. */
  message?: string;
}

type OneOfOptions = RuleOptions & {
  /** Take the word in any case. Default: `false`. */
  ignoreCase?: boolean;
  /** Take the start of a word, if no other starts so. Default: `false`. */
  prefix?: boolean;
};

type PathOptions = RuleOptions & {
  /** What the path must lead to. Default: either. */
  type?: "file" | "directory";
  /** Where a relative path starts. Default: the working directory. */
  cwd?: string;
};

const MESSAGE_RULES: OptionRules<RuleOptions> = { message: true };
const ONE_OF_RULES: OptionRules<OneOfOptions> = { message: true, ignoreCase: true, prefix: true };
const PATH_RULES: OptionRules<PathOptions> = { message: true, type: true, cwd: true };

function matching(pattern: RegExp, say: (messages: Messages) => string, options?: RuleOptions) {
  const rule: ValidationRule<string> = (value, { messages }) =>
    pattern.test(value) ? undefined : (options?.message ?? say(messages));
  return rule;
}

/**
 * Ready-made checks of text, for `validate`.
 *
 * @example
 * ```ts
 * import { rules, text } from "@ttykit/prompt";
 *
 * const user = await text({ message: "User", validate: [rules.notEmpty(), rules.letters()] });
 * console.log(user);
 * ```
 */
export const rules = {
  /** More than white space. */
  notEmpty(options?: RuleOptions): ValidationRule<string> {
    checkOptions("rules.notEmpty", options, MESSAGE_RULES);
    return matching(/\S/, (messages) => messages.required, options);
  },

  /** One or more letters, of any script. */
  letters(options?: RuleOptions): ValidationRule<string> {
    checkOptions("rules.letters", options, MESSAGE_RULES);
    // biome-ignore lint/complexity/useRegexLiterals: a literal is parsed, slowly, at every start
    const pattern = new RegExp("^\\p{L}[\\p{L}\\p{M}]*$", "u");
    return matching(pattern, (messages) => messages.notLetters, options);
  },

  /** One or more letters and digits, of any script. */
  alphanumeric(options?: RuleOptions): ValidationRule<string> {
    checkOptions("rules.alphanumeric", options, MESSAGE_RULES);
    // biome-ignore lint/complexity/useRegexLiterals: a literal is parsed, slowly, at every start
    const pattern = new RegExp("^[\\p{L}\\p{Nd}][\\p{L}\\p{M}\\p{Nd}]*$", "u");
    return matching(pattern, (messages) => messages.notAlphanumeric, options);
  },

  /** The whole answer matches. */
  pattern(pattern: RegExp, options?: RuleOptions): ValidationRule<string> {
    checkOptions("rules.pattern", options, MESSAGE_RULES);
    const whole = new RegExp(`^(?:${pattern.source})$`, pattern.flags.replace(/[gmy]/g, ""));
    return matching(whole, (messages) => messages.noMatch(String(pattern)), options);
  },

  /** One of a list. The answer becomes the list's own spelling, and has its type. */
  oneOf<const Word extends string>(
    allowed: readonly Word[],
    options: OneOfOptions = {},
  ): StandardSchema<Word> {
    checkOptions("rules.oneOf", options, ONE_OF_RULES);
    const validate: StandardSchema<Word>["~standard"]["validate"] = (value, passed) => {
      const messages = (passed?.libraryOptions?.messages as Messages | undefined) ?? ENGLISH;
      const answer = String(value);
      const [match, ...others] = matchName(allowed, (word) => word, answer, options);
      if (match !== undefined && others.length === 0) return { value: match };
      const problem =
        match === undefined
          ? messages.notOneOf(allowed)
          : messages.ambiguous(excerpt(answer), [match, ...others]);
      return { issues: [{ message: options.message ?? problem }] };
    };
    return { "~standard": { version: 1, vendor: VENDOR, validate } };
  },

  /** A path that exists. A leading `~` is not expanded. */
  path(options: PathOptions = {}): ValidationRule<string> {
    checkOptions("rules.path", options, PATH_RULES);
    return async (value, { messages }) => {
      const problem = await pathProblem(value, options, messages);
      return problem && (options.message ?? problem);
    };
  },
};

async function pathProblem(
  path: string,
  { type, cwd = "." }: PathOptions,
  messages: Messages,
): Promise<string | undefined> {
  if (path === "") return messages.required;
  const { stat } = builtin("node:fs").promises;
  try {
    const stats = await stat(builtin("node:path").resolve(cwd, path));
    if (type === "file" && stats.isDirectory()) return messages.notFile(excerpt(path));
    if (type === "directory" && !stats.isDirectory()) return messages.notDirectory(excerpt(path));
    return undefined;
  } catch (error) {
    const code = errorCode(error) ?? "";
    const missing = code === "ENOENT" || code === "ENOTDIR";
    return missing ? messages.noSuchPath(excerpt(path)) : messages.badPath(excerpt(path), code);
  }
}
