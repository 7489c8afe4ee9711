import { checkOptions, type OptionRules } from "@ttykit/common";
import { quoted } from "../errors";
import type {
  ArgumentFactories,
  BooleanSettings,
  EnumValues,
  FlagSettings,
  Many,
  NumberSettings,
  OptionFactories,
  OptionNames,
  Parameter,
  ParameterKind,
  ParameterSettings,
  PathSettings,
  StandardSchema,
  StringSettings,
} from "../types/parameter";
import { checkSettings } from "./check-settings";
import { kebabCase, optionName } from "./names";
import {
  booleanType,
  countType,
  customType,
  enumType,
  numberType,
  pathType,
  schemaType,
  textType,
  type ValueType,
  wordFor,
} from "./value-types";

type AnySettings = ParameterSettings<"argument", Many, boolean, unknown> &
  ParameterSettings<"option", Many, boolean, unknown, unknown> &
  Pick<FlagSettings, "negatable"> &
  StringSettings &
  NumberSettings &
  BooleanSettings &
  PathSettings;

/**
 * What `arg` and `option` really return. It is plain data that is known by its `kind`, so a command
 * from any installed copy can take it.
 */
interface DeclaredParameter extends Omit<Parameter, "settings"> {
  type: ValueType;
  settings: AnySettings;
  /** How many words it needs, and how many it can take. */
  min: number;
  max: number;
}

/**
 * A parameter under its key in a command, which gives it its names. The parser assigns each word to
 * a slot, and values, messages and help are all worked out from that.
 */
export interface ParameterSlot extends DeclaredParameter {
  key: string;
  /** Stands for its value: `FILE`. */
  label: string;
  /** What messages call it: `FILE` or `--file`. */
  title: string;
  /** An option's names, with their dashes, short ones first. */
  names: string[];
  /** The titles of all the options of its `oneOf` group. */
  group?: string[];
}

type Rules = Parameters<typeof checkSettings>[2];
type SettingsOf<Kind> = ParameterSettings<Kind, Many, boolean, unknown>;

const NAMES = {
  summary: true,
  short: true,
  aliases: true,
  hidden: true,
  category: ["string"],
  env: ["string"],
  conflicts: ["string", "object"],
  requires: ["string", "object"],
  implies: ["object"],
  oneOf: ["string"],
  deprecated: ["boolean", "string"],
} satisfies OptionRules<OptionNames>;
const VALUE = {
  summary: true,
  label: true,
  hint: true,
  complete: true,
  default: true,
  defaultHint: true,
} as const;
const REST = { ...VALUE, optional: true } satisfies OptionRules<
  Omit<SettingsOf<"argument">, "many">
>;
const SETTINGS = {
  argument: { ...REST, many: true },
  option: {
    ...VALUE,
    ...NAMES,
    many: true,
    required: true,
    valueIfBare: true,
    separator: ["string"],
    variadic: ["boolean"],
  },
} satisfies { [Kind in ParameterKind]: OptionRules<SettingsOf<Kind>> };
const FLAG_SETTINGS = {
  ...NAMES,
  default: true,
  negatable: true,
} satisfies OptionRules<FlagSettings>;
const STRING = { secret: true } satisfies OptionRules<StringSettings>;
const BOUNDS = {
  min: true,
  max: true,
  above: true,
  below: true,
} satisfies OptionRules<NumberSettings>;
const WORDS = { trueWords: true, falseWords: true } satisfies OptionRules<BooleanSettings>;
const PATH = { exists: true, type: true } satisfies OptionRules<PathSettings>;
const MANY = { min: true, max: true } satisfies OptionRules<Exclude<Many, boolean>>;

function declare(kind: ParameterKind, type: ValueType, settings: AnySettings, rules: Rules) {
  checkSettings(`An ${kind} of type ${type.name}`, settings, rules);
  const defaulted = settings.default !== undefined;
  if (defaulted && settings.required) throw new TypeError("A required option has no default");
  const needed = kind === "option" ? settings.required : !settings.optional && !defaulted;
  const bounds = typeof settings.many === "object" ? settings.many : {};
  checkOptions(`An ${kind}'s "many"`, bounds, MANY);
  const { min = needed ? 1 : 0, max = settings.many ? Infinity : 1 } = bounds;
  if (!(Number.isInteger(min) && min >= 0 && max >= Math.max(min, 1))) {
    throw new RangeError(`An ${kind} cannot be given from ${min} to ${max} times`);
  }
  const declared: DeclaredParameter = { kind, type, settings, min, max };
  if (defaulted) checkDefault(declared);
  if (kind === "option") checkOption(declared);
  return declared;
}

function checkDefault({ type, settings }: DeclaredParameter): void {
  if (settings.many && !Array.isArray(settings.default)) {
    throw new TypeError("The default of a repeated value must be an array");
  }
  if (type.name !== "number") return;
  for (const value of [settings.default].flat()) {
    const reading = type.read(String(value), undefined);
    if ("problem" in reading) throw new RangeError(`Invalid default ${value}: ${reading.problem}`);
  }
}

function checkOption({ type, settings }: DeclaredParameter): void {
  const { env, separator, many, oneOf, required, valueIfBare, variadic } = settings;
  if (env !== undefined && !/^[^\s=$]+$/.test(env)) {
    throw new TypeError(`${quoted(env)} cannot name an environment variable`);
  }
  if (separator !== undefined && !(separator && many)) {
    throw new TypeError("A separator needs many, and cannot be empty");
  }
  if (variadic && (!many || valueIfBare !== undefined)) {
    throw new TypeError("A variadic option needs many, and cannot have a valueIfBare");
  }
  if (oneOf !== undefined && required) throw new TypeError("One of a group cannot be required");
  if (valueIfBare === undefined || !type.fixed) return;
  const reading = type.read(wordFor(type, valueIfBare), undefined);
  if ("problem" in reading) {
    throw new RangeError(`Invalid valueIfBare ${valueIfBare}: ${reading.problem}`);
  }
}

function factories(kind: ParameterKind) {
  const of = (type: ValueType, settings: AnySettings = {}, rules?: Rules) =>
    declare(kind, type, settings, { ...SETTINGS[kind], ...rules });
  return {
    string: (settings?: AnySettings) => of(textType("string"), settings, STRING),
    integer: (settings?: AnySettings) => of(numberType(true, settings), settings, BOUNDS),
    number: (settings?: AnySettings) => of(numberType(false, settings), settings, BOUNDS),
    boolean: (settings?: AnySettings) => of(booleanType(settings), settings, WORDS),
    path: (settings?: AnySettings) => of(pathType(settings), settings, PATH),
    enum: (values: EnumValues<string>, settings?: AnySettings) => of(enumType(values), settings),
    custom: (parse: () => unknown, settings?: AnySettings) => of(customType(parse), settings),
    schema: (schema: StandardSchema, settings?: AnySettings) => of(schemaType(schema), settings),
  };
}

/**
 * Declares the arguments of a command.
 *
 * @example
 * ```ts
 * import { arg, command } from "@ttykit/shell";
 *
 * export const copy = command({
 *   name: "cp",
 *   args: { sources: arg.path({ exists: true, many: true }), target: arg.path() },
 *   run: ({ args, out }) => out.print(`${args.sources.length} files to ${args.target}`),
 * });
 * ```
 */
export const arg = {
  ...factories("argument"),
  rest: (settings: AnySettings = {}) => declare("argument", textType("rest"), settings, REST),
} as unknown as ArgumentFactories;

const FLAG: ValueType = { ...booleanType(), name: "flag" };

/**
 * Declares the options of a command.
 *
 * @example
 * ```ts
 * import { command, option } from "@ttykit/shell";
 *
 * export const serve = command({
 *   name: "serve",
 *   options: { port: option.integer({ short: "p", default: 8080 }), dryRun: option.flag() },
 *   run: ({ options, out }) => out.print(options.dryRun ? "Not serving" : `Port ${options.port}`),
 * });
 * ```
 */
export const option = {
  ...factories("option"),
  flag: (settings: AnySettings = {}) => declare("option", FLAG, settings, FLAG_SETTINGS),
  count: (settings: AnySettings = {}) => declare("option", countType(), settings, NAMES),
} as unknown as OptionFactories;

export function createSlots(
  kind: ParameterKind,
  parameters: Readonly<Record<string, Parameter>> = {},
): ParameterSlot[] {
  const slots = Object.entries(parameters).map(([key, parameter]): ParameterSlot => {
    if (!/^[A-Za-z][\w-]*$/.test(key)) throw new TypeError(`${quoted(key)} cannot name an ${kind}`);
    if (parameter?.kind !== kind) {
      throw new TypeError(`${quoted(key)} must be made by ${kind === "option" ? kind : "arg"}`);
    }
    const { type, settings, min, max } = parameter as Parameter & DeclaredParameter;
    const label = settings.label ?? kebabCase(key).toUpperCase();
    if (kind === "argument") {
      return { kind, type, settings, min, max, key, label, title: label, names: [] };
    }
    const title = optionName(key);
    return { kind, type, settings, min, max, key, label, title, names: namesOf(title, settings) };
  });
  for (const slot of slots) {
    const { oneOf } = slot.settings;
    if (oneOf === undefined) continue;
    slot.group = slots.filter((each) => each.settings.oneOf === oneOf).map(({ title }) => title);
    if (slot.group.length < 2)
      throw new TypeError(`The group ${quoted(oneOf)} has only one option`);
  }
  return slots;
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
