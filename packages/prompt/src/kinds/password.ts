import { checkQuestion, type KindRules } from "../question/options";
import { askQuestion } from "../question/question";
import type { Behavior, KindContext, QuestionOptions, Reading } from "../question/types";
import { checkDefault } from "./check-default";

/** The options of `password`. */
export interface PasswordOptions<Checked = string, Result = Checked>
  extends QuestionOptions<string, Checked, Result> {
  /** Shown for each character; "" shows nothing. Default: the theme's. */
  mask?: string;
  /** Ask a person to type it twice. Default: `false`. */
  confirm?: boolean;
}

const PASSWORD_RULES: KindRules<PasswordOptions> = { mask: true, confirm: true };

/**
 * Asks for a secret, which is never shown, recorded or quoted.
 *
 * @example
 * ```ts
 * import { password } from "@ttykit/prompt";
 *
 * const secret = await password({ message: "New password", confirm: true });
 * console.log(secret.length);
 * ```
 */
export async function password<Checked = string, Result = Checked>(
  options: PasswordOptions<Checked, Result>,
): Promise<NoInfer<Result>> {
  checkQuestion("password", options, PASSWORD_RULES);
  checkDefault(options, "string");
  return askQuestion<string, Checked, Result>({
    ...options,
    kind: (context) => behavior(context, options),
  });
}

function behavior(
  { attended, validate, messages }: KindContext<string>,
  { mask, confirm }: Pick<PasswordOptions, "mask" | "confirm">,
): Behavior<string> {
  let first: string | undefined;

  async function parseTwice(line: string): Promise<Reading<string>> {
    if (first === undefined) {
      const error = await validate(line);
      if (error !== undefined) return { error };
      first = line;
      return { again: true };
    }
    const same = line === first;
    first = undefined;
    return same ? { value: line } : { error: messages.passwordsDiffer };
  }

  function startAgain(): void {
    first = undefined;
  }

  return {
    parse: confirm && attended ? parseTwice : (line) => ({ value: line }),
    format: () => messages.hidden,
    hint: () => (first === undefined ? undefined : messages.repeatPassword),
    get back() {
      return first === undefined ? undefined : startAgain;
    },
    secret: true,
    line: { mask },
  };
}
