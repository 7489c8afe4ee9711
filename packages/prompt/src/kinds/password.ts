import { question } from "../question/question";
import type { Behavior, KindContext, QuestionOptions, Reading } from "../question/types";

export interface PasswordOptions<Checked = string, Result = Checked>
  extends QuestionOptions<string, Checked, Result> {
  /** Shown for each character; "" shows nothing. Default: the theme's. */
  mask?: string;
  /** Ask a person to type it twice. */
  confirm?: boolean;
}

/** Asks for a secret, which is never shown, recorded or quoted. */
export function password<Checked = string, Result = Checked>(
  options: PasswordOptions<Checked, Result>,
): Promise<NoInfer<Result>> {
  return question<string, Checked, Result>({
    ...options,
    kind: (context) => ({
      parse: (line) => ({ value: line }),
      ...(options.confirm && context.attended ? twice(context) : {}),
      format: () => context.messages.hidden,
      secret: true,
      line: { mask: options.mask },
    }),
  });
}

function twice({ validate, messages }: KindContext<string>): Partial<Behavior<string>> {
  let first: string | undefined;

  async function parse(line: string): Promise<Reading<string>> {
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

  return { parse, hint: () => (first === undefined ? undefined : messages.repeatPassword) };
}
