import type { Command } from "./command";
import type { Context } from "./context";
import type { JsonSchema } from "./json";
import type { Parameter, StandardSchema, Values } from "./parameter";

/** A command's arguments, in the order that they are typed. Each is made by `arg`. */
export type ArgumentRecord = Readonly<Record<string, Parameter<"argument">>>;
/** A command's options. Each is made by `option`, and the key `dryRun` is typed `--dry-run`. */
export type OptionRecord = Readonly<Record<string, Parameter<"option">>>;

/** A parent's values, with those of a command's own parameters on top. */
export type Inherit<Parent, Parameters> = Omit<Parent, keyof Parameters> &
  Values<Parameters> extends infer Both
  ? { [Key in keyof Both]: Both[Key] }
  : never;

/** Commands, or a function that is asked for them each time. A shell asks its own only once. */
export type Commands<State, Args, Options> =
  | readonly Command<State, Args, Options>[]
  | ((scope: {
      /** Defines commands that see this one's arguments and options, with their types. */
      command: CommandFactory<State, Args, Options>;
      /** The shell's `state`. */
      state: State;
    }) => readonly Command<State, Args, Options>[]);

/** The values of a command that the types here cannot know. */
export type OtherValues = Readonly<Record<string, unknown>>;

type Verdict = string | Error | boolean | undefined;

/** What a shell and a command both have. */
export interface CommandBehavior<State, Args, Options> {
  /** One line. A function is called each time that the text is shown. */
  summary?: string | (() => string);
  /** Paragraphs for the help page. Indented lines are kept as they are. */
  description?: string | (() => string);
  /** Command lines for the help page. */
  examples?: readonly string[];
  /** Paragraphs for the end of the help page. Default: none. */
  footer?: string | (() => string);
  /** Its subcommands. Default: none. */
  commands?: Commands<State, Args, Options>;
  /** The one of `commands` that runs when none is named. */
  defaultCommand?: string;
  /** Runs in place of an unknown one of `commands`, with its name and the words after it. */
  fallback?(context: Context<State, Args, Options>, words: string[]): unknown;
  /** A check across values. A message, an `Error` or `false` is a usage error. */
  validate?(context: Context<State, Args, Options>): Verdict | Promise<Verdict>;
  /**
   * Runs around this command and all below it. `next` gives their result, or throws their error.
   * The context has the values of the subcommand that runs too, under keys that are not taken.
   * Their types cannot be known here, so read them as `Record<string, unknown>`.
   */
  wrap?(context: Context<State, Args, Options>, next: () => Promise<unknown>): unknown;
  /** Output that outgrows the screen goes to the pager. Default: as its parent, or false. */
  paged?: boolean;
  /** Options end at the first argument. Default: as its parent, or false. */
  optionsFirst?: boolean;
  /**
   * A word that looks like an option, but is none, is an argument. Default: as its parent, or
   * false.
   */
  allowUnknownOptions?: boolean;
}

/** The value of a handler that returns this, or each value if it is a stream. */
type ValueOf<Returned> =
  Awaited<Returned> extends AsyncIterable<infer Item> ? Item : Awaited<Returned>;

/** What a command says of the value that its handler returns. For a stream, of each value. */
interface ResultDefinition<Checked, Value, HandlerContext> {
  /** Checks the value, and its output is used. Default: any value is right. */
  schema?: StandardSchema<Checked>;
  /** Describes the value to programs. Default: what `schema` gives, if it can, as zod's do. */
  jsonSchema?: JsonSchema;
  /** The handler returns an async iterable. Default: whether `run` is an async generator. */
  stream?: boolean;
  /**
   * Shows the value to people, by returning text or by printing. Default: a table for records, and
   * a line for anything else.
   */
  show?(value: Value, context: HandlerContext): unknown;
}

/**
 * What `command` takes. It is the one description of a command: parsing, the handler's types, help,
 * completion and colours all come from it.
 */
export interface CommandDefinition<
  State = unknown,
  Args = unknown,
  Options = unknown,
  OwnArgs = ArgumentRecord,
  OwnOptions = OptionRecord,
  Returned = unknown,
  Checked = unknown,
> extends CommandBehavior<State, Args, Options> {
  /** The word that runs it. */
  name: string;
  /** Other words that run it. Default: none. */
  aliases?: readonly string[];
  /** The heading that help lists it under. Default `"Commands"`. */
  category?: string;
  /** Replaces the generated usage. It may leave out the name, and have a line for each form. */
  usage?: string;
  /** `true` hides it from help and completion, and a list names the places. Default false. */
  hidden?: boolean | readonly ("help" | "completion" | "history")[];
  /** It works, with a warning. A string is the command to use, or a sentence. Default false. */
  deprecated?: boolean | string;
  /** Its arguments, in order. Default: none. */
  args?: OwnArgs;
  /** Commands below this one accept its options too. */
  options?: OwnOptions;
  /** Typed with no subcommand, it is entered like a directory. Default false. */
  mode?: boolean;
  /** Supplies the rest of the definition when it is first needed. */
  load?(): Promise<
    | Command<State, Args, Options>
    | {
        /** A module's default export, so that `() => import(…)` works. */
        default: Command<State, Args, Options>;
      }
  >;
  /** What it returns is the result's `value`. */
  run?(context: Context<State, Args, Options>): Returned;
  /**
   * Declares that `run` returns its answer, which the shell then shows. With no `schema`, put it
   * after `run` for `show` to know the type. Default: the value is not shown.
   */
  result?:
    | true
    | ResultDefinition<
        Checked,
        NoInfer<unknown extends Checked ? ValueOf<Returned> : Checked>,
        Context<State, Args, Options>
      >;
  /** Tells programs that it changes nothing. Default: not said. */
  readOnly?: boolean;
  /** Tells programs whether it may destroy or overwrite something. Default: not said. */
  destructive?: boolean;
  /** It and its subcommands need a person at a terminal, so are no MCP tools. Default false. */
  needsTerminal?: boolean;
}

/** `command`, for commands that see this state and these values of their parents. */
export type CommandFactory<State = unknown, Args = unknown, Options = unknown> = <
  OwnArgs extends ArgumentRecord = Record<never, never>,
  OwnOptions extends OptionRecord = Record<never, never>,
  Returned = unknown,
  Checked = unknown,
>(
  definition: CommandDefinition<
    State,
    NoInfer<Inherit<Args, OwnArgs>>,
    NoInfer<Inherit<Options, OwnOptions>>,
    OwnArgs,
    OwnOptions,
    Returned,
    Checked
  >,
) => Command<State, Args, Options>;
