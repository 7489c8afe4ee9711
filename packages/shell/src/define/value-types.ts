import { builtin, systemReason } from "@ttykit/common";
import { alternatives, messageOf } from "../errors";
import type {
  BooleanSettings,
  EnumValues,
  NumberSettings,
  PathSettings,
  SchemaResult,
  StandardSchema,
} from "../types/parameter";
import { didYouMean, expand } from "./names";

export type ValueReading = { value: unknown } | { problem: string; ambiguous?: boolean };

export interface Choice {
  value: string;
  description?: string;
}

/** How a word becomes a value. Parsing, help, completion and questions all start from this. */
export interface ValueType {
  name: "string" | "number" | "boolean" | "enum" | "path" | "custom" | "rest" | "flag" | "count";
  read(word: string, state: unknown): ValueReading | Promise<ValueReading>;
  /** It reads at once, and depends on nothing but the word, so a definition can be checked with it. */
  fixed?: boolean;
  /** Checks a value that is no word, such as a record in a settings file. */
  check?(value: unknown): ValueReading | Promise<ValueReading>;
  /** Ends the phrase "expected …". */
  expected?(state: unknown): string;
  choices?(state: unknown): readonly Choice[];
  isInteger?: boolean;
}

export const takesValue = ({ type }: { type: ValueType }) =>
  type.name !== "flag" && type.name !== "count";

export const textType = (name: ValueType["name"]): ValueType => ({
  name,
  read: (value) => ({ value }),
});

const INTEGER = /^[+-]?\d+$/;
const FLOAT = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;

export function numberType(integer: boolean, bounds: NumberSettings = {}): ValueType {
  const { min = -Infinity, max = Infinity, above = -Infinity, below = Infinity } = bounds;
  const expected = () => `${integer ? "an integer" : "a number"}${describeBounds(bounds)}`;
  if (!(min <= max && min < below && above < max && above < below)) {
    throw new RangeError(`No value is ${expected()}`);
  }
  return {
    name: "number",
    isInteger: integer,
    fixed: true,
    expected,
    read(word) {
      if (!(integer ? INTEGER : FLOAT).test(word)) return { problem: `expected ${expected()}` };
      const value = Number(word);
      if (integer ? !Number.isSafeInteger(value) : !Number.isFinite(value)) {
        return { problem: "too large to hold exactly" };
      }
      const within = value >= min && value <= max && value > above && value < below;
      return within ? { value } : { problem: `expected ${expected()}` };
    },
  };
}

function describeBounds({ min, max, above, below }: NumberSettings): string {
  if (min !== undefined && max !== undefined) return ` from ${min} to ${max}`;
  return Object.entries({ "of at least": min, above, "of at most": max, below })
    .flatMap(([words, bound]) => (bound === undefined ? [] : ` ${words} ${bound}`))
    .join(" and");
}

export function booleanType(settings: BooleanSettings = {}): ValueType {
  const lower = (word: string) => word.toLowerCase();
  const trueWords = settings.trueWords?.map(lower) ?? ["on", "yes", "true", "1"];
  const falseWords = settings.falseWords?.map(lower) ?? ["off", "no", "false", "0"];
  const words = [...trueWords, ...falseWords];
  if (new Set(words).size < words.length || !trueWords.length || !falseWords.length) {
    throw new TypeError("A boolean needs words for true, and other words for false");
  }
  const expected = () => `${trueWords[0]} or ${falseWords[0]}`;
  return {
    name: "boolean",
    fixed: true,
    expected,
    choices: () => words.map((value) => ({ value })),
    read(word) {
      const matches = expand(lower(word), words);
      const meanings = new Set(matches.map((match) => trueWords.includes(match)));
      if (meanings.size === 1) return { value: meanings.has(true) };
      return meanings.size ? ambiguous(matches) : { problem: `expected ${expected()}` };
    },
  };
}

const ambiguous = (matches: string[]): ValueReading => ({
  problem: `could be ${alternatives(matches)}`,
  ambiguous: true,
});

type EnumSource = EnumValues<string> | ((state: never) => EnumValues<string>);

export function enumType(source: EnumSource): ValueType {
  const choices = (state: unknown): Choice[] => {
    const values = typeof source === "function" ? source(state as never) : source;
    if (Array.isArray(values)) return values.map((value) => ({ value }));
    return Object.entries(values).map(([value, description]) => ({ value, description }));
  };
  const names = (state: unknown) => choices(state).map(({ value }) => value);
  if (typeof source !== "function" && (typeof source !== "object" || !names(null).length)) {
    throw new TypeError("An enum needs at least one value");
  }
  return {
    name: "enum",
    fixed: typeof source !== "function",
    choices,
    expected: (state) => alternatives(names(state)),
    read(word, state) {
      const all = names(state);
      const matches = expand(word, all);
      if (matches.length === 1) return { value: matches[0] };
      if (matches.length > 1) return ambiguous(matches);
      if (all.length === 0) return { problem: "there is nothing to choose from" };
      return { problem: `expected ${alternatives(all)}${didYouMean(word, all)}` };
    },
  };
}

export function pathType({ exists = false, type }: PathSettings = {}): ValueType {
  const expected = () => `${exists ? "an existing" : "a"} ${type ?? "path"}`;
  return {
    name: "path",
    expected,
    read(value) {
      if (value === "") return { problem: `expected ${expected()}` };
      if (!exists && !type) return { value };
      try {
        const directory = builtin("node:fs").statSync(value).isDirectory();
        const fits = !type || directory === (type === "directory");
        return fits ? { value } : { problem: `expected a ${type}` };
      } catch (error) {
        return exists ? { problem: systemReason(error) } : { value };
      }
    },
  };
}

export function customType(parse: (word: string, state: never) => unknown): ValueType {
  if (typeof parse !== "function") throw new TypeError("A custom type needs a function");
  const failed = (error: unknown) => ({ problem: messageOf(error) });
  return {
    name: "custom",
    read(word, state) {
      try {
        const value = parse(word, state as never);
        return value instanceof Promise ? value.then((value) => ({ value }), failed) : { value };
      } catch (error) {
        return failed(error);
      }
    },
  };
}

export function checkSchema(schema: StandardSchema): void {
  if (typeof schema?.["~standard"]?.validate !== "function") {
    throw new TypeError("The schema does not implement Standard Schema");
  }
}

export function schemaType(schema: StandardSchema): ValueType {
  checkSchema(schema);
  const reading = (result: SchemaResult<unknown>): ValueReading =>
    result.issues ? { problem: result.issues.map(({ message }) => message).join("; ") } : result;
  const check = (value: unknown) => {
    const result = schema["~standard"].validate(value);
    return result instanceof Promise ? result.then(reading) : reading(result);
  };
  return { name: "custom", read: check, check };
}

/** Each use on a line is the word "true", and counts one. Elsewhere the number is written out. */
export const countType = (): ValueType => ({
  name: "count",
  read: (word) =>
    /^(true|false)$/.test(word)
      ? { value: Number(word === "true") }
      : numberType(true, { min: 0 }).read(word, null),
});

/** The word that a type reads as this value. */
export function wordFor(type: ValueType, value: unknown): string {
  if (typeof value !== "boolean" || type.name !== "boolean") return String(value);
  const means = (word: string) => Reflect.get(type.read(word, null), "value") === value;
  return type.choices?.(null).find((choice) => means(choice.value))?.value ?? "";
}
