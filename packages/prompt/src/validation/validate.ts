import type { RuleContext, StandardSchema, ValidationRule, Validator } from "./types";

export const VENDOR = "ttykit";

type Step<Value> = ValidationRule<Value> | StandardSchema<unknown>;
type Verdict = { value: unknown } | { error: string };

/** The validator as a list. Throws a TypeError for anything that is not one. */
export function toSteps<Value>(validator: Validator<Value, unknown> | undefined): Step<Value>[] {
  const steps = [validator ?? []].flat() as Step<Value>[];
  for (const step of steps) {
    if (isSchema(step) || typeof step === "function") continue;
    const testable = step?.test instanceof RegExp || typeof step?.test === "function";
    if (testable && typeof step.message === "string") continue;
    throw new TypeError("validate takes functions, { test, message } rules and Standard Schemas");
  }
  return steps;
}

export async function runSteps<Value>(
  steps: readonly Step<Value>[],
  answer: Value,
  context: RuleContext,
): Promise<Verdict> {
  let value: unknown = answer;
  for (const step of steps) {
    const verdict = isSchema(step)
      ? await runSchema(step, value, context)
      : await runRule(step, value as Value, context);
    if ("error" in verdict) return verdict;
    value = verdict.value;
  }
  return { value };
}

// Some libraries' schemas are functions too, so this is asked first.
function isSchema(step: unknown): step is StandardSchema<unknown> {
  return Object(step)["~standard"] !== undefined;
}

async function runSchema(schema: StandardSchema<unknown>, value: unknown, context: RuleContext) {
  const standard = schema["~standard"];
  const options = standard.vendor === VENDOR ? { libraryOptions: { ...context } } : undefined;
  const result = await standard.validate(value, options);
  if (!result.issues) return { value: result.value };
  return { error: result.issues[0]?.message || context.messages.invalid };
}

async function runRule<Value>(rule: ValidationRule<Value>, value: Value, context: RuleContext) {
  if (typeof rule !== "function") {
    // Unlike `test`, `search` keeps no position between calls on a global pattern.
    const passed =
      rule.test instanceof RegExp ? String(value).search(rule.test) >= 0 : await rule.test(value);
    return passed ? { value } : { error: rule.message || context.messages.invalid };
  }
  const said: unknown = await rule(value, context);
  if (said === undefined || said === null || said === true || said === "") return { value };
  if (said === false) return { error: context.messages.invalid };
  if (typeof said === "string") return { error: said };
  if (said instanceof Error) return { error: said.message || context.messages.invalid };
  // A length or a match could mean either, and a refusal must not pass for consent.
  throw new TypeError("validate must return a message, an Error, a boolean or nothing");
}
