import type { Candidate } from "@ttykit/readline";

declare const VALUE: unique symbol;

/** An argument or an option, which gives its handler a `T`. */
export interface Parameter<Kind extends ParameterKind = ParameterKind, T = unknown> {
  readonly kind: Kind;
  readonly [VALUE]?: [T];
}

export type ParameterKind = "argument" | "option";

/** The values that a record of parameters gives. */
export type Values<Parameters> = {
  -readonly [Key in keyof Parameters]: Parameters[Key] extends Parameter<ParameterKind, infer T>
    ? T
    : never;
};

export interface ValueRequest<State = unknown> {
  /** The value so far, unquoted. */
  word: string;
  /** What is valid so far in the rest of the command. */
  args: Record<string, unknown>;
  options: Record<string, unknown>;
  state: State;
  signal: AbortSignal;
}

export type Candidates = readonly (string | Candidate)[];

/** Any number of times, or within bounds. */
export type Many = boolean | { min?: number; max?: number };

export interface OptionNames {
  /** One character, or several for several short names. */
  short?: string | readonly string[];
  /** More long names, without their dashes. */
  aliases?: readonly string[];
  /** One line for help and the completion menu. */
  summary?: string;
  /** Left out of help and completion. */
  hidden?: boolean;
}

export interface FlagSettings extends OptionNames {
  default?: boolean;
  /** Also accepts `--no-NAME`. */
  negatable?: boolean;
}

/** The settings of every argument, and of every option that takes a value. */
export type ParameterSettings<Kind, Repeat, Presence, Default> = {
  summary?: string;
  /** Stands for the value in usage lines. Default: the key in capitals. */
  label?: string;
  /** Shown while the value is typed, in place of the description of its type. */
  hint?: string;
  /** Offers values. Those that do not begin with the word are dropped. */
  complete?(request: ValueRequest): Candidates | Promise<Candidates>;
  default?: Default;
  many?: Repeat;
} & (Kind extends "argument" ? { optional?: Presence } : OptionNames & { required?: Presence });

/** An array if it repeats, and possibly undefined if it can be left out and has no default. */
export type ParameterValue<Kind, T, Repeat, Presence, Default> = Repeat extends true | object
  ? T[]
  : undefined extends Default
    ? [Kind, Presence] extends ["argument", false] | ["option", true]
      ? T
      : T | undefined
    : T;

export interface StringSettings {
  /** Asked for without echo, and a line that holds it is kept out of history and recordings. */
  secret?: boolean;
}

export interface NumberSettings {
  min?: number;
  max?: number;
  /** Like `min` and `max`, but the bound itself is not allowed. */
  above?: number;
  below?: number;
}

export interface BooleanSettings {
  /** Replace `true yes on 1` and `false no off 0`. */
  trueWords?: readonly string[];
  falseWords?: readonly string[];
}

export interface PathSettings {
  exists?: boolean;
  /** What the path must be, if it exists. */
  type?: "file" | "directory";
}

/** A list, or each value with its description. */
export type EnumValues<Value extends string> = readonly Value[] | Readonly<Record<Value, string>>;

/** The part of https://standardschema.dev that is used here. zod, valibot and arktype have it. */
export interface StandardSchema<Output = unknown> {
  readonly "~standard": {
    readonly validate: (value: unknown) => SchemaResult<Output> | Promise<SchemaResult<Output>>;
    readonly types?: { readonly output: Output } | undefined;
  };
}

export type SchemaResult<Output> =
  | { readonly value: Output; readonly issues?: undefined }
  | { readonly issues: readonly { readonly message: string }[] };

export type ParameterFactory<Kind extends ParameterKind, T, Extra> = <
  Repeat extends Many = false,
  Presence extends boolean = false,
  Default extends (Repeat extends true | object ? readonly T[] : T) | undefined = undefined,
>(
  settings?: ParameterSettings<Kind, Repeat, Presence, Default> & Extra,
) => Parameter<Kind, ParameterValue<Kind, T, Repeat, Presence, Default>>;

/** The types of value that arguments and options share. */
export interface ParameterFactories<Kind extends ParameterKind> {
  string: ParameterFactory<Kind, string, StringSettings>;
  integer: ParameterFactory<Kind, number, NumberSettings>;
  number: ParameterFactory<Kind, number, NumberSettings>;
  /** A word such as `on` or `no`, in any case, or a unique prefix of one. */
  boolean: ParameterFactory<Kind, boolean, BooleanSettings>;
  /** Completes file names, and expands an unquoted `~`. */
  path: ParameterFactory<Kind, string, PathSettings>;
  /** One of the values, or a unique prefix of one. A function is asked each time. */
  enum<
    const Value extends string,
    Repeat extends Many = false,
    Presence extends boolean = false,
    const Default extends
      | (Repeat extends true | object ? readonly Value[] : Value)
      | undefined = undefined,
  >(
    values: EnumValues<Value> | ((state: never) => EnumValues<Value>),
    settings?: ParameterSettings<Kind, Repeat, Presence, Default>,
  ): Parameter<Kind, ParameterValue<Kind, Value, Repeat, Presence, Default>>;
  /** What `parse` returns for the word. The message of what it throws is the usage error. */
  custom<
    T,
    Repeat extends Many = false,
    Presence extends boolean = false,
    Default extends (Repeat extends true | object ? readonly T[] : T) | undefined = undefined,
  >(
    parse: (word: string, state: never) => T | Promise<T>,
    settings?: ParameterSettings<Kind, Repeat, Presence, Default>,
  ): Parameter<Kind, ParameterValue<Kind, T, Repeat, Presence, Default>>;
  /** The schema's output for the word, which it gets as a string. */
  schema<
    T,
    Repeat extends Many = false,
    Presence extends boolean = false,
    Default extends (Repeat extends true | object ? readonly T[] : T) | undefined = undefined,
  >(
    schema: StandardSchema<T>,
    settings?: ParameterSettings<Kind, Repeat, Presence, Default>,
  ): Parameter<Kind, ParameterValue<Kind, T, Repeat, Presence, Default>>;
}

export interface ArgumentFactories extends ParameterFactories<"argument"> {
  /** The rest of the command as it was typed, quotes and spacing included. */
  rest: ParameterFactory<"argument", string, { many?: never }>;
}

export interface OptionFactories extends ParameterFactories<"option"> {
  flag(settings?: FlagSettings): Parameter<"option", boolean>;
  /** How many times it was given: `-vvv` is 3. */
  count(settings?: OptionNames): Parameter<"option", number>;
}
