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

/** Decides on answers. The ways of asking differ in how they get one, never in what is valid. */
export interface Judge<Value> {
  reading(reading: Reading<Value>): Promise<Verdict<Value>>;
  line(line: string): Promise<Verdict<Value>>;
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

export function createJudge<Value>(
  behavior: Behavior<Value>,
  validate: Validate<Value>,
  fallback: Value | undefined,
  { signal, messages }: RuleContext,
): Judge<Value> {
  async function decide(reading: Reading<Value>): Promise<Verdict<Value>> {
    if (!("value" in reading)) return reading;
    const error = behavior.check?.(reading.value);
    return error ? { error } : validate(reading.value);
  }

  async function judge(pending: Reading<Value> | Promise<Reading<Value>>, source: unknown) {
    const verdict = await abortable(Promise.resolve(pending).then(decide), signal);
    if (!behavior.secret || !("error" in verdict)) return verdict;
    const secret = String(source ?? "");
    return { error: [secret, excerpt(secret)].reduce(redact, verdict.error) };
  }

  // An object or null has no spelling that a person would have typed.
  const asTyped = (given: unknown) =>
    typeof given === "object" ? { error: messages.invalid } : behavior.parse(String(given));
  const reading = (read: Reading<Value>) => judge(read, "value" in read ? read.value : "");
  return {
    reading,
    line: (line) =>
      line === "" && fallback !== undefined && !behavior.back
        ? reading({ value: fallback })
        : judge(behavior.parse(line), line),
    given: (given) => judge(behavior.adopt?.(given) ?? asTyped(given), given),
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
