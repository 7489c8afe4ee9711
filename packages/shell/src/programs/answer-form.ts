import { strip } from "@ttykit/text";
import type { JsonSchema } from "../types/json";
import { defined } from "./schemas";

interface ChoiceFields {
  value?: unknown;
  label?: unknown;
  name?: unknown;
  disabled?: unknown;
  choices?: readonly AnyChoice[];
}

type AnyChoice = string | number | ChoiceFields;

/** What is read here from the options of any of prompt's questions. */
export interface AnyQuestion {
  message: string;
  name?: string;
  default?: unknown;
  integer?: boolean;
  min?: number;
  max?: number;
  multiple?: boolean;
  filter?: unknown;
  choices?:
    | readonly AnyChoice[]
    | ((request: { query: string; signal: AbortSignal }) => Promise<readonly AnyChoice[]>);
}

/** The shape of a question's answer in JSON, and the way back from that to the question's value. */
export interface AnswerForm {
  schema: JsonSchema;
  toValue(given: unknown): unknown;
}

export async function answerForm(kind: string, question: AnyQuestion): Promise<AnswerForm> {
  const { choices, min, max, default: preset } = question;
  const plain = (schema: JsonSchema) => ({
    schema: defined({ ...schema, default: typeof preset === "object" ? undefined : preset }),
    toValue: (given: unknown) => given ?? preset ?? "",
  });
  if (kind === "confirm") return plain({ type: "boolean" });
  if (kind === "number") {
    return plain({ type: question.integer ? "integer" : "number", minimum: min, maximum: max });
  }
  // A source that searches has more choices than it lists, and finds one by its text.
  if (!choices || question.filter === "source") return plain({ type: "string" });

  const request = { query: "", signal: new AbortController().signal };
  const values = byName(typeof choices === "function" ? await choices(request) : choices);
  const one = { type: "string", enum: [...values.keys()] };
  const nameOf = (value: unknown) => [...values].find(([, each]) => each === value)?.[0];
  const toValue = (name: unknown) => (values.has(String(name)) ? values.get(String(name)) : name);
  if (kind !== "multiselect" && !question.multiple) {
    return {
      schema: defined({ ...one, default: preset === undefined ? undefined : nameOf(preset) }),
      toValue: (given) => (given === undefined ? (preset ?? "") : toValue(given)),
    };
  }
  const chosen = Array.isArray(preset) ? preset.flatMap((value) => nameOf(value) ?? []) : undefined;
  return {
    schema: defined({ type: "array", items: one, minItems: min, maxItems: max, default: chosen }),
    toValue: (given) => [given ?? chosen ?? []].flat().map(toValue),
  };
}

/** The values that can be chosen, each by its label. A submenu's label goes before its choices'. */
function byName(choices: readonly AnyChoice[], above = "", found = new Map<string, unknown>()) {
  for (const choice of choices) {
    const fields: ChoiceFields = typeof choice === "object" ? choice : { value: choice };
    const label = above + strip(String(fields.label ?? fields.name ?? fields.value));
    if (fields.disabled) continue;
    if (fields.choices) byName(fields.choices, `${label} / `, found);
    else found.set(found.has(label) ? `${label} (${found.size + 1})` : label, fields.value);
  }
  return found;
}
