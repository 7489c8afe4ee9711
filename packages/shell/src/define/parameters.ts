import { quoted } from "../errors";
import { checkKeys, kebabCase } from "./names";
import type {
  ArgumentFactories,
  BooleanSettings,
  EnumValues,
  FlagSettings,
  Many,
  NumberSettings,
  OptionFactories,
  Parameter,
  ParameterKind,
  ParameterSettings,
  PathSettings,
  StandardSchema,
  StringSettings,
} from "./parameter-types";
import {
  booleanType,
  customType,
  enumType,
  numberType,
  pathType,
  schemaType,
  textType,
  type ValueType,
} from "./value-types";

type AnySettings = ParameterSettings<"argument", Many, boolean, unknown> &
  ParameterSettings<"option", Many, boolean, unknown> &
  Pick<FlagSettings, "negatable"> &
  StringSettings &
  NumberSettings &
  BooleanSettings &
  PathSettings;

/** What `arg` and `option` really return. */
interface Declared extends Parameter {
  type: ValueType;
  settings: AnySettings;
  /** How many words it needs, and how many it can take. */
  min: number;
  max: number;
}

/** A parameter under its key in a command. */
export interface Slot extends Declared {
  key: string;
  /** Stands for its value: `FILE`. */
  label: string;
  /** What messages call it: `FILE` or `--file`. */
  title: string;
  /** An option's names, with their dashes, short ones first. */
  names: string[];
}

const OPTION_KEYS = ["summary", "short", "aliases", "hidden"];
const VALUE_KEYS = ["label", "hint", "complete", "default", "many"];
const KEYS = {
  argument: ["summary", "optional", ...VALUE_KEYS],
  option: ["required", ...OPTION_KEYS, ...VALUE_KEYS],
};
const BOUNDS = ["min", "max", "above", "below"];

function declare(kind: ParameterKind, type: ValueType, settings: AnySettings, keys: string[]) {
  checkKeys(`An ${kind} of type ${type.name}`, settings, keys);
  const defaulted = settings.default !== undefined;
  if (defaulted && settings.required) throw new TypeError("A required option has no default");
  const needed = kind === "option" ? settings.required : !settings.optional && !defaulted;
  const bounds = typeof settings.many === "object" ? settings.many : {};
  const { min = needed ? 1 : 0, max = settings.many ? Infinity : 1 } = bounds;
  if (!(Number.isInteger(min) && min >= 0 && max >= Math.max(min, 1))) {
    throw new RangeError(`An ${kind} cannot be given from ${min} to ${max} times`);
  }
  const declared: Declared = { kind, type, settings, min, max };
  if (defaulted) checkDefault(declared);
  return declared;
}

function checkDefault({ type, settings }: Declared): void {
  if (settings.many && !Array.isArray(settings.default)) {
    throw new TypeError("The default of a repeated value must be an array");
  }
  if (type.name !== "number") return;
  for (const value of [settings.default].flat()) {
    const reading = type.read(String(value), undefined);
    if ("problem" in reading) throw new RangeError(`Invalid default ${value}: ${reading.problem}`);
  }
}

function factories(kind: ParameterKind) {
  const of = (type: ValueType, settings: AnySettings = {}, keys: string[] = []) =>
    declare(kind, type, settings, [...KEYS[kind], ...keys]);
  return {
    string: (settings?: AnySettings) => of(textType("string"), settings, ["secret"]),
    integer: (settings?: AnySettings) => of(numberType(true, settings), settings, BOUNDS),
    number: (settings?: AnySettings) => of(numberType(false, settings), settings, BOUNDS),
    boolean: (settings?: AnySettings) =>
      of(booleanType(settings), settings, ["trueWords", "falseWords"]),
    path: (settings?: AnySettings) => of(pathType(settings), settings, ["exists", "type"]),
    enum: (values: EnumValues<string>, settings?: AnySettings) => of(enumType(values), settings),
    custom: (parse: () => unknown, settings?: AnySettings) => of(customType(parse), settings),
    schema: (schema: StandardSchema, settings?: AnySettings) => of(schemaType(schema), settings),
  };
}

/** Declares the arguments of a command. */
export const arg = {
  ...factories("argument"),
  rest(settings: AnySettings = {}) {
    const keys = KEYS.argument.filter((key) => key !== "many");
    return declare("argument", textType("rest"), settings, keys);
  },
} as unknown as ArgumentFactories;

const FLAG: ValueType = { ...booleanType(), name: "flag" };

/** Declares the options of a command. */
export const option = {
  ...factories("option"),
  flag: (settings: AnySettings = {}) =>
    declare("option", FLAG, settings, [...OPTION_KEYS, "default", "negatable"]),
  count: (settings: AnySettings = {}) =>
    declare("option", textType("count"), settings, OPTION_KEYS),
} as unknown as OptionFactories;

export const takesValue = ({ type }: Slot) => type.name !== "flag" && type.name !== "count";

export function createSlots(
  kind: ParameterKind,
  parameters: Readonly<Record<string, Parameter>> = {},
): Slot[] {
  return Object.entries(parameters).map(([key, parameter]) => {
    if (!/^[A-Za-z][\w-]*$/.test(key)) throw new TypeError(`${quoted(key)} cannot name an ${kind}`);
    if (parameter?.kind !== kind) {
      throw new TypeError(`${quoted(key)} must be made by ${kind === "option" ? kind : "arg"}`);
    }
    const { type, settings, min, max } = parameter as Declared;
    const name = kebabCase(key);
    const label = settings.label ?? name.toUpperCase();
    if (kind === "argument") {
      return { kind, type, settings, min, max, key, label, title: label, names: [] };
    }
    const title = dashed(key.length === 1 ? key : name);
    return { kind, type, settings, min, max, key, label, title, names: namesOf(title, settings) };
  });
}

const dashed = (name: string) => (name.length === 1 ? `-${name}` : `--${name}`);

function namesOf(title: string, { short = [], aliases = [] }: AnySettings): string[] {
  const letters = [short].flat();
  const bad =
    letters.find((letter) => !/^[^\s=-]$/.test(letter)) ??
    aliases.find((alias) => !/^[^\s=-][^\s=]*$/.test(alias));
  if (bad !== undefined) throw new TypeError(`${quoted(bad)} cannot be a name of ${title}`);
  return [...letters.map(dashed), title, ...aliases.map(dashed)];
}
