import { strip } from "@ttykit/text";
import type { ParameterSlot } from "../define/parameters";
import { optionNotes } from "../define/usage";
import type { CommandDefinition } from "../types/command-definition";
import type { JsonSchema } from "../types/json";
import type { Property } from "./properties";

/** Leaves out the members that are undefined, so that the data is the same after a trip in JSON. */
export function defined<Fields extends object>(fields: Fields): Fields {
  const entries = Object.entries(fields).filter(([, value]) => value !== undefined);
  return Object.fromEntries(entries) as Fields;
}

export function inputSchema(properties: readonly Property[], state: unknown): JsonSchema {
  const required = properties
    .filter(({ slot }) => slot.min > 0 && !slot.settings.env)
    .map(({ name }) => name);
  return defined({
    type: "object",
    properties: Object.fromEntries(
      properties.map(({ name, slot }) => [name, parameterSchema(slot, state)]),
    ),
    required: required.length > 0 ? required : undefined,
    additionalProperties: false,
  });
}

function parameterSchema(slot: ParameterSlot, state: unknown): JsonSchema {
  const { min, max, type, settings } = slot;
  const one = valueSchema(slot, state);
  const count = { minItems: min || undefined, maxItems: max < Infinity ? max : undefined };
  const choices = type.name === "enum" && type.fixed ? (type.choices?.(state) ?? []) : [];
  const notes = [
    settings.summary,
    settings.hint ?? (type.name === "path" ? type.expected?.(state) : undefined),
    ...choices.map(({ value, description }) => description && `${value}: ${description}`),
    ...optionNotes(slot),
  ];
  // A default of another type is what `parse` or a schema gives, and not what it takes.
  const fits = (value: unknown) => typeof value === (one.type === "integer" ? "number" : one.type);
  const preset = [settings.default].flat().every(fits) ? settings.default : undefined;
  return defined({
    ...(settings.many ? { type: "array", items: one, ...count } : one),
    description: strip(notes.filter(Boolean).join("; ")) || undefined,
    default: preset,
    deprecated: settings.deprecated ? true : undefined,
  });
}

function valueSchema({ type, settings }: ParameterSlot, state: unknown): JsonSchema {
  if (type.name === "flag" || type.name === "boolean") return { type: "boolean" };
  if (type.name === "count") return { type: "integer", minimum: 0 };
  if (type.name === "number") {
    const finite = (bound?: number) => (Number.isFinite(bound) ? bound : undefined);
    return defined({
      type: type.isInteger ? "integer" : "number",
      minimum: finite(settings.min),
      maximum: finite(settings.max),
      exclusiveMinimum: finite(settings.above),
      exclusiveMaximum: finite(settings.below),
    });
  }
  // Values that are computed change with the state, and a caller keeps the schema.
  if (type.name !== "enum" || !type.fixed) return { type: "string" };
  return { type: "string", enum: type.choices?.(state).map(({ value }) => value) };
}

/** The part of https://standardschema.dev/json-schema that is used here. */
interface Convertible {
  jsonSchema?: { output(options: object): JsonSchema };
}

export function outputSchema({ result }: CommandDefinition): JsonSchema {
  if (typeof result !== "object") return {};
  if (result.jsonSchema) return result.jsonSchema;
  const standard = result.schema?.["~standard"] as Convertible | undefined;
  try {
    // The option is zod's. With it a date allows anything, in place of failing the whole schema.
    const options = { target: "draft-2020-12", libraryOptions: { unrepresentable: "any" } };
    return { ...standard?.jsonSchema?.output(options) };
  } catch {
    return {};
  }
}

export function givesStream({ result, run }: CommandDefinition): boolean {
  const declared = typeof result === "object" ? result.stream : undefined;
  return declared ?? Object.prototype.toString.call(run) === "[object AsyncGeneratorFunction]";
}
