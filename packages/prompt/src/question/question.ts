import { InterruptError } from "@ttykit/terminal";
import { type Answer, FORM, LOOP, type ScopedSettings } from "../flow/scope";
import type { Kind, QuestionOptions } from "./types";
import { type AnyOptions, visitQuestion } from "./visit";

export interface CustomOptions<Value, Checked = Value, Result = Checked>
  extends QuestionOptions<Value, Checked, Result> {
  kind: Kind<Value>;
}

/** The longest delay that a timer can count. */
const MAX_TIMEOUT = 2 ** 31 - 1;

/** Asks a question of any kind. Every built-in question is a call to this. */
export async function question<Value, Checked = Value, Result = Checked>(
  options: CustomOptions<Value, Checked, Result>,
): Promise<NoInfer<Result>> {
  const { message, timeout = Number.POSITIVE_INFINITY, signal } = options;
  if (typeof message !== "string") throw new TypeError("A question needs a message");
  if (!(timeout >= 0 && (timeout <= MAX_TIMEOUT || timeout === Number.POSITIVE_INFINITY))) {
    throw new RangeError(`timeout must be from 0 to ${MAX_TIMEOUT} ms, or Infinity`);
  }
  signal?.throwIfAborted();

  const { [FORM]: form, [LOOP]: loop }: ScopedSettings = options;
  const erased = options as AnyOptions<Value>;
  try {
    const answer = form
      ? await form.step(message, (visit) => visitQuestion(erased, visit))
      : ((await visitQuestion(erased, { canGoBack: false })) as Answer);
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
  process.kill(process.pid, "SIGINT");
  // Listeners, those that restore the terminal among them, run on a later turn of the event loop.
  await new Promise((resolve) => setTimeout(resolve, DELIVERY_TIME));
}
