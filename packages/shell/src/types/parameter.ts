import type { Candidate } from "@ttykit/readline";

declare const VALUE: unique symbol;

/**
 * An argument or an option, which gives its handler a `T`. It says how a word becomes that value,
 * and has no name until it is put under a key, so several commands can share one.
 */
export interface Parameter<Kind extends ParameterKind = ParameterKind, T = unknown> {
  /** Whether `arg` or `option` made it. */
  readonly kind: Kind;
  /** The settings that it was declared with, such as `summary` and `default`. */
  readonly settings: Readonly<Record<string, unknown>>;
  /** For the type checker only. */
  readonly [VALUE]?: [T];
}

export type ParameterKind = "argument" | "option";

/** The values that a record of parameters gives. */
export type Values<Parameters> = {
  -readonly [Key in keyof Parameters]: Parameters[Key] extends Parameter<ParameterKind, infer T>
    ? T
    : never;
};

/** Where a value came from. From `"line"` to `"default"`, the first that has one wins. */
export type ValueSource = "line" | "env" | "config" | "asked" | "default";

/** What a parameter's `complete` function is asked. */
export interface ValueRequest<State = unknown> {
  /** The value so far, unquoted. */
  word: string;
  /** The whole line as it stands. From zsh and fish, the words up to the cursor, quoted anew. */
  line: string;
  /** The offset of the cursor in `line`. */
  cursor: number;
  /** The arguments that are valid so far in the rest of the command. */
  args: Record<string, unknown>;
  /** The options that are valid so far in the rest of the command. */
  options: Record<string, unknown>;
  /** The shell's `state`. */
  state: State;
  /** Aborted when the answer is not wanted any more. */
  signal: AbortSignal;
}

export type Candidates =
  | readonly (string | Candidate)[]
  | {
      /** What could be the value. Default: none. */
      candidates?: readonly (string | Candidate)[];
      /** Shown at the prompt, to say what is wanted or why there is little. Default: none. */
      message?: string;
    };

/** Any number of times, or within bounds. */
export type Many =
  | boolean
  | {
      /** The fewest times. Default 1, or 0 if it can be left out. */
      min?: number;
      /** The most times. Default: no limit. */
      max?: number;
    };

export interface OptionNames {
  /** One character, or several for several short names. */
  short?: string | readonly string[];
  /** More long names, without their dashes. */
  aliases?: readonly string[];
  /** One line for help and the completion menu. */
  summary?: string;
  /** Left out of help and completion. Default false. */
  hidden?: boolean;
  /** The heading that help lists it under. Default `"Options"`. */
  category?: string;
  /** The variable that gives its value when the line does not. An empty one is unset. */
  env?: string;
  /** The keys of options, its command's or a parent's, that cannot be used with it. */
  conflicts?: string | readonly string[];
  /** The keys of options that must be given whenever it is. */
  requires?: string | readonly string[];
  /** Values for other options, by key, unless the line or a variable gives them. Default: none. */
  implies?: Readonly<Record<string, unknown>>;
  /** Names a group of its command's options, of which exactly one must be given. */
  oneOf?: string;
  /** It works, with a warning. A string is the option to use, or a sentence. Default false. */
  deprecated?: boolean | string;
}

export interface FlagSettings extends OptionNames {
  /** Its value when it is not given. Default false. */
  default?: boolean;
  /** Also accepts `--no-NAME`. Default false. */
  negatable?: boolean;
}

/** The settings of every argument, and of every option that takes a value. */
export type ParameterSettings<Kind, Repeat, Presence, Default, Bare = string> = {
  /** One line for help and the hint. */
  summary?: string;
  /** Stands for the value in usage lines. Default: the key in capitals. */
  label?: string;
  /** Shown while the value is typed, in place of the description of its type. */
  hint?: string;
  /** Offers values. Those that do not begin with the word are dropped. */
  complete?(request: ValueRequest): Candidates | Promise<Candidates>;
  /** Its value when it is not given. With `many`, an array. */
  default?: Default;
  /** What help says in place of the default, such as "the current directory". */
  defaultHint?: string;
  /** It can be given several times, and its value is an array. Default false. */
  many?: Repeat;
} & (Kind extends "argument"
  ? {
      /** It can be left out. Default false, unless it has a default. */
      optional?: Presence;
    }
  : OptionNames & {
      /** It must be given. Default false. */
      required?: Presence;
      /** What `--name` means with no `=`. It then never takes the next word. Default: none. */
      valueIfBare?: Bare;
      /** With `many`, cuts each word into values: `--tags a,b`. Default: none. */
      separator?: Repeat extends true | object ? string : never;
      /** With `many`, takes the words up to the next option: `--files a b`. Default false. */
      variadic?: Repeat extends true | object ? boolean : never;
    });

/** An array if it repeats, and possibly undefined if it can be left out and has no default. */
export type ParameterValue<Kind, T, Repeat, Presence, Default> = Repeat extends true | object
  ? T[]
  : undefined extends Default
    ? [Kind, Presence] extends ["argument", false] | ["option", true]
      ? T
      : T | undefined
    : T;

export interface StringSettings {
  /**
   * Asked for without echo, and a line that holds it is kept out of history and recordings. Default
   * false.
   */
  secret?: boolean;
}

export interface NumberSettings {
  /** The least value. Default: no limit. */
  min?: number;
  /** The greatest value. Default: no limit. */
  max?: number;
  /** Like `min`, but the bound itself is not allowed. */
  above?: number;
  /** Like `max`, but the bound itself is not allowed. */
  below?: number;
}

export interface BooleanSettings {
  /** The words for true. Default `on`, `yes`, `true` and `1`. */
  trueWords?: readonly string[];
  /** The words for false. Default `off`, `no`, `false` and `0`. */
  falseWords?: readonly string[];
}

export interface PathSettings {
  /** The path must exist. Default false. */
  exists?: boolean;
  /** What the path must be, if it exists. Default: either. */
  type?: "file" | "directory";
}

/** A list, or each value with its description. */
export type EnumValues<Value extends string> = readonly Value[] | Readonly<Record<Value, string>>;

/** The part of https://standardschema.dev that is used here. zod, valibot and arktype have it. */
export interface StandardSchema<Output = unknown> {
  /** The interface that the standard defines. */
  readonly "~standard": {
    /** Gives the output for a value, or what is wrong with it. */
    readonly validate: (value: unknown) => SchemaResult<Output> | Promise<SchemaResult<Output>>;
    /** For the type checker only. */
    readonly types?:
      | {
          /** The type of a valid value. */
          readonly output: Output;
        }
      | undefined;
  };
}

export type SchemaResult<Output> =
  | {
      /** The valid value. */
      readonly value: Output;
      /** Absent on success. */
      readonly issues?: undefined;
    }
  | {
      /** What is wrong. */
      readonly issues: readonly {
        /** For the user. */
        readonly message: string;
      }[];
    };

export type ParameterFactory<Kind extends ParameterKind, T, Extra> = <
  Repeat extends Many = false,
  Presence extends boolean = false,
  Default extends (Repeat extends true | object ? readonly T[] : T) | undefined = undefined,
>(
  settings?: ParameterSettings<Kind, Repeat, Presence, Default, T> & Extra,
) => Parameter<Kind, ParameterValue<Kind, T, Repeat, Presence, Default>>;

/** The types of value that arguments and options share. */
export interface ParameterFactories<Kind extends ParameterKind> {
  /** Any word. */
  string: ParameterFactory<Kind, string, StringSettings>;
  /** A whole number in decimal, small enough to be held exactly. */
  integer: ParameterFactory<Kind, number, NumberSettings>;
  /** A finite number, such as `-1.5` or `2e3`. */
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
    settings?: ParameterSettings<Kind, Repeat, Presence, Default, NoInfer<Value>>,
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
  rest: ParameterFactory<
    "argument",
    string,
    {
      /** The rest cannot repeat. */
      many?: never;
    }
  >;
}

export interface OptionFactories extends ParameterFactories<"option"> {
  /** True if it was given. It takes no word after it. */
  flag(settings?: FlagSettings): Parameter<"option", boolean>;
  /** How many times it was given: `-vvv` is 3. */
  count(settings?: OptionNames): Parameter<"option", number>;
}
