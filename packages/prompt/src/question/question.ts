import { checkString } from "@ttykit/common";
import { raise } from "@ttykit/exit-hook";
import { InterruptError } from "@ttykit/terminal";
import { type Answer, FORM, LOOP, type ScopedSettings } from "../scope";
import { checkCustomQuestion, type KindRules } from "./options";
import { type AnyOptions, runQuestion } from "./run-question";
import type { Kind, QuestionOptions } from "./types";

/** The options of `question`. */
export interface CustomOptions<Value, Checked = Value, Result = Checked>
  extends QuestionOptions<Value, Checked, Result> {
  /** How the answer is read and shown. */
  kind: Kind<Value>;
}

/** The longest delay that a timer can count. */
const MAX_TIMEOUT = 2 ** 31 - 1;

const CUSTOM_RULES: KindRules<CustomOptions<unknown>> = { kind: true };

/**
 * Asks a question of any kind. Every built-in question is asked in the same way.
 *
 * @example
 * ```ts
 * import { type Kind, question } from "@ttykit/prompt";
 *
 * const url: Kind<URL> = () => ({
 *   parse: (line) => (URL.canParse(line) ? { value: new URL(line) } : { error: "Enter a URL" }),
 *   format: (value) => value.href,
 * });
 * console.log(await question({ message: "Home page", kind: url }));
 * ```
 */
export function question<Value, Checked = Value, Result = Checked>(
  options: CustomOptions<Value, Checked, Result>,
): Promise<NoInfer<Result>> {
  checkCustomQuestion(options, CUSTOM_RULES);
  return askQuestion(options);
}

/** `question`, for a caller that has checked the names of the options. */
export async function askQuestion<Value, Checked = Value, Result = Checked>(
  options: CustomOptions<Value, Checked, Result>,
): Promise<NoInfer<Result>> {
  const { message, timeout = Number.POSITIVE_INFINITY, signal } = options;
  checkString("message of a question", message);
  if (!(timeout >= 0 && (timeout <= MAX_TIMEOUT || timeout === Number.POSITIVE_INFINITY))) {
    throw new RangeError(`timeout must be from 0 to ${MAX_TIMEOUT} ms, or Infinity`);
  }
  signal?.throwIfAborted();

  const { [FORM]: form, [LOOP]: loop }: ScopedSettings = options;
  const erased = options as AnyOptions<Value>;
  try {
    const answer = form
      ? await form.step(message, (step) => runQuestion(erased, step))
      : ((await runQuestion(erased, { canGoBack: false })) as Answer);
    if (loop && answer.asked) loop.asked = true;
    return answer.result as Result;
  } catch (error) {
    if (options.exitOnInterrupt && error instanceof InterruptError) await raiseInterrupt();
    throw error;
  }
}

const DELIVERY_TIME = 100;

/**
 * Dying of the signal, unlike exiting with 130, also stops a shell loop around the program. If the
 * program handles SIGINT and lives on, this returns.
 */
async function raiseInterrupt(): Promise<void> {
  raise("SIGINT");
  // Listeners, those that restore the terminal among them, run on a later turn of the event loop.
  await new Promise((resolve) => setTimeout(resolve, DELIVERY_TIME));
}
