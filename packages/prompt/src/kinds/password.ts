import { question } from "../question/question";
import type { Behavior, KindContext, QuestionOptions, Reading } from "../question/types";
import { checkDefault } from "./default";

export interface PasswordOptions<Checked = string, Result = Checked>
  extends QuestionOptions<string, Checked, Result> {
  /** Shown for each character; "" shows nothing. Default: the theme's. */
  mask?: string;
  /** Ask a person to type it twice. */
  confirm?: boolean;
}

/** Asks for a secret, which is never shown, recorded or quoted. */
export async function password<Checked = string, Result = Checked>(
  options: PasswordOptions<Checked, Result>,
): Promise<NoInfer<Result>> {
  checkDefault(options, "string");
  return question<string, Checked, Result>({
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
