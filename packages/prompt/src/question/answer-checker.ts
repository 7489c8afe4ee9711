import { abortable } from "../abortable";
import { excerpt } from "../theme/layout";
import type { RuleContext, Validator } from "../validation/types";
import { runSteps, toSteps } from "../validation/validate";
import type { Behavior, Reading } from "./types";

export interface Accepted<Value> {
  value: Value;
  /** What validation made of it. */
  checked: unknown;
}

export type Verdict<Value> = Accepted<Value> | { error: string } | { again: true };

/**
 * Decides whether an answer stands: the kind parses it and applies its own limits, and then the
 * program's `validate` runs. Typed lines, widgets, `answers` and defaults all come through here, so
 * they cannot differ in what is valid, and no refusal can quote a secret.
 */
export interface AnswerChecker<Value> {
  /** What a widget offered, or the default. */
  reading(reading: Reading<Value>): Promise<Verdict<Value>>;
  /** A typed line. An empty one stands for the default. */
  line(line: string): Promise<Verdict<Value>>;
  /** An entry of `answers`. */
  given(given: unknown): Promise<Verdict<Value>>;
}

export type Validate<Value> = (value: Value) => Promise<Accepted<Value> | { error: string }>;

/** A value that has just passed is not checked again, since a check may be slow or have a cost. */
export function createValidate<Value>(
  validator: Validator<Value, unknown> | undefined,
  context: RuleContext,
): Validate<Value> {
  const steps = toSteps(validator);
  let passed: Accepted<Value> | undefined;
  return async (value) => {
    if (passed && Object.is(passed.value, value)) return passed;
    const verdict = await runSteps(steps, value, context);
    if ("error" in verdict) return verdict;
    passed = { value, checked: verdict.value };
    return passed;
  };
}

export function createAnswerChecker<Value>(
  behavior: Behavior<Value>,
  validate: Validate<Value>,
  fallback: Value | undefined,
  { signal, messages }: RuleContext,
): AnswerChecker<Value> {
  async function decide(reading: Reading<Value>): Promise<Verdict<Value>> {
    if (!("value" in reading)) return reading;
    const error = behavior.check?.(reading.value);
    return error ? { error } : validate(reading.value);
  }

  async function check(pending: Reading<Value> | Promise<Reading<Value>>, source: unknown) {
    const verdict = await abortable(Promise.resolve(pending).then(decide), signal);
    if (!behavior.secret || !("error" in verdict)) return verdict;
    const secret = String(source ?? "");
    return { error: [secret, excerpt(secret)].reduce(redact, verdict.error) };
  }

  // An object or null has no spelling that a person would have typed.
  const asTyped = (given: unknown) =>
    typeof given === "object" ? { error: messages.invalid } : behavior.parse(String(given));
  const reading = (read: Reading<Value>) => check(read, "value" in read ? read.value : "");
  return {
    reading,
    line: (line) =>
      line === "" && fallback !== undefined && !behavior.back
        ? reading({ value: fallback })
        : check(behavior.parse(line), line),
    given: (given) => check(behavior.adopt?.(given) ?? asTyped(given), given),
  };
}

const SHORT_SECRET = 4;

/** A very short secret is hidden only where it stands alone: "a" must not riddle "at least". */
function redact(message: string, secret: string): string {
  if (secret.trim() === "") return message;
  if (secret.length >= SHORT_SECRET) return message.replaceAll(secret, "***");
  const literal = secret.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
  return message.replace(new RegExp(`(?<!\\w)${literal}(?!\\w)`, "g"), "***");
}
