import { matchName } from "../choices/match";
import { excerpt } from "../theme/layout";
import { ENGLISH, type Messages } from "../theme/messages";
import type { StandardSchema, ValidationRule } from "./types";
import { VENDOR } from "./validate";

export interface RuleOptions {
  /** Replaces the theme's message. */
  message?: string;
}

function matching(pattern: RegExp, say: (messages: Messages) => string, options?: RuleOptions) {
  const rule: ValidationRule<string> = (value, { messages }) =>
    pattern.test(value) ? undefined : (options?.message ?? say(messages));
  return rule;
}

/** Ready-made checks of text, for `validate`. */
export const rules = {
  /** More than white space. */
  notEmpty(options?: RuleOptions): ValidationRule<string> {
    return matching(/\S/, (messages) => messages.required, options);
  },

  /** One or more letters, of any script. */
  letters(options?: RuleOptions): ValidationRule<string> {
    return matching(/^\p{L}[\p{L}\p{M}]*$/u, (messages) => messages.notLetters, options);
  },

  /** One or more letters and digits, of any script. */
  alphanumeric(options?: RuleOptions): ValidationRule<string> {
    const pattern = /^[\p{L}\p{Nd}][\p{L}\p{M}\p{Nd}]*$/u;
    return matching(pattern, (messages) => messages.notAlphanumeric, options);
  },

  /** The whole answer matches. */
  pattern(pattern: RegExp, options?: RuleOptions): ValidationRule<string> {
    const whole = new RegExp(`^(?:${pattern.source})$`, pattern.flags.replace(/[gmy]/g, ""));
    return matching(whole, (messages) => messages.noMatch(String(pattern)), options);
  },

  /** One of a list. The answer becomes the list's own spelling, and has its type. */
  oneOf<const Word extends string>(
    allowed: readonly Word[],
    options: RuleOptions & { ignoreCase?: boolean; prefix?: boolean } = {},
  ): StandardSchema<Word> {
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
  path(
    options: RuleOptions & { type?: "file" | "directory"; cwd?: string } = {},
  ): ValidationRule<string> {
    return async (value, { messages }) => {
      const problem = await pathProblem(value, options, messages);
      return problem && (options.message ?? problem);
    };
  },
};

async function pathProblem(
  path: string,
  { type, cwd = "." }: { type?: "file" | "directory"; cwd?: string },
  messages: Messages,
): Promise<string | undefined> {
  if (path === "") return messages.required;
  const { stat } = process.getBuiltinModule("node:fs").promises;
  try {
    const stats = await stat(process.getBuiltinModule("node:path").resolve(cwd, path));
    if (type === "file" && stats.isDirectory()) return messages.notFile(excerpt(path));
    if (type === "directory" && !stats.isDirectory()) return messages.notDirectory(excerpt(path));
    return undefined;
  } catch (error) {
    const { code = "" } = error as NodeJS.ErrnoException;
    const missing = code === "ENOENT" || code === "ENOTDIR";
    return missing ? messages.noSuchPath(excerpt(path)) : messages.badPath(excerpt(path), code);
  }
}
