import type { PromptSettings } from "@ttykit/prompt";
import type { EditorOptions, HistoryOptions } from "@ttykit/readline";
import type { Output, Streams } from "@ttykit/terminal";
import type { CommandBehavior, OptionRecord, OtherValues } from "./command-definition";
import type { ShellContext } from "./context";
import type { Language } from "./language";
import type { Values } from "./parameter";
import type { Result } from "./result";

/** `help` includes `--help`, `source` includes `-c`, `-f` and `-k`, and `version` is `--version`. */
export type Builtin = "help" | "version" | "history" | "source" | "exit" | "completion";

/** Each may be asynchronous. What one throws is reported as a command's error is. */
export interface Hooks<State = unknown, Options = unknown> {
  /** Once, before `main` or `interact` runs any command. */
  start?(
    context: ShellContext<State> & {
      /** The values of the program's own options. One that is wrong or missing has its default. */
      readonly options: Options;
    },
  ): unknown;
  /** A string that it returns is run in place of the line. */
  beforeLine?(line: string, context: ShellContext<State>): unknown;
  /** After each command, whether it succeeded or not. */
  afterCommand?(
    result: Result,
    context: ShellContext<State> & {
      /** The command's arguments and its parents'. Empty if its words were wrong. */
      readonly args: OtherValues;
      /** Its options and its parents', likewise. */
      readonly options: OtherValues;
    },
  ): unknown;
  /** What Enter on an empty line runs: nothing (the default), the last line, or what this returns. */
  emptyLine?:
    | "ignore"
    | "repeat"
    | ((context: ShellContext<State>) => string | undefined | Promise<string | undefined>);
  /** On Ctrl-D. Returning false keeps the shell open. */
  endOfInput?(context: ShellContext<State>): unknown;
  /** Reports an error in place of the shell. `message` is the line that it would have printed. */
  error?(
    error: unknown,
    context: ShellContext<State> & {
      /** One line, with no colour. */
      message: string;
    },
  ): unknown;
  /** Once, when `main` or `interact` ends, also by SIGTERM or SIGHUP. */
  exit?(status: number, context: ShellContext<State>): unknown;
}

/** What a `prompt` function gets before each line. */
export interface PromptState<State = unknown> {
  /** The shell's `state`. */
  state: State;
  /** The names of the groups down to the current mode. */
  mode: readonly string[];
  /** The status of the last line. */
  status: number;
}

/** A page of help that is about no command. */
export interface Topic {
  /** One line, for the list of topics. */
  summary: string;
  /** Its paragraphs. A function is called each time that they are shown. */
  description: string | (() => string);
}

/**
 * What `createShell` takes: the root of the tree of commands, and the settings of the whole
 * program.
 */
export interface ShellDefinition<State = unknown, Options = OptionRecord>
  extends Streams,
    CommandBehavior<NoInfer<State>, unknown, NoInfer<Values<Options>>> {
  /** The program's name, as it is typed. */
  name: string;
  /** What `--version` prints after the name. Default: there is no such option. */
  version?: string;
  /** Any value, which every handler and hook gets. Default undefined. */
  state?: State;
  /** Accepted with every command. Given to `main` with none, they hold for the whole session. */
  options?: Options;
  /**
   * Values for options, below the environment and above the default: an object, the path of a JSON
   * file, or a function that gives either. A missing file is empty. Default: none.
   */
  config?:
    | string
    | URL
    | object
    | ((known: {
        /** The command's options, as the line, the environment and the defaults give them. */
        options: OtherValues;
        /** The shell's `state`. */
        state: NoInfer<State>;
      }) => unknown);
  /** Pages of help that are about no command, by name. Default: none. */
  topics?: Readonly<Record<string, Topic>>;
  /** Which to have. Default: all. A command of the same name replaces one. */
  builtins?: readonly Builtin[];
  /** Functions that are called at points in the shell's life. Default: none. */
  hooks?: Hooks<NoInfer<State>, NoInfer<Values<Options>>>;
  /** Takes every line that does not begin with its prefix. Default: all lines are commands. */
  language?: Language<NoInfer<State>, NoInfer<Values<Options>>>;
  /** Scripts go on after a failure, as with `-k`. Default false. */
  keepGoing?: boolean;
  /** Default `NAME> `. In a mode, a string gets `[math/hex] ` in front. */
  prompt?: string | ((current: PromptState<NoInfer<State>>) => string);
  /** Whether a unique prefix stands for a command or a long option. Default true. */
  abbreviations?: boolean;
  /** The characters that separate words. Default space and tab. */
  delimiters?: string;
  /**
   * Characters that are words of their own wherever they are unquoted, such as `=`. Default: none.
   */
  punctuation?: string;
  /** `true` allows all three. Default none: those characters are then ordinary text. */
  system?: boolean | SystemAccess;
  /** On a terminal, asks for a required value that is missing. Default false. */
  askMissing?: boolean;
  /** `main` and `execute` accept several commands in a row. Default false. */
  chain?: boolean;
  /** If the program was started under the name of a command, `main` runs that. Default false. */
  multiCall?: boolean;
  /**
   * Every command accepts `--json`, which prints its value or its error as JSON. With `help` or
   * `--help` it prints the commands' description. Default false.
   */
  json?: boolean;
  /** Errors are printed with their stacks. Default false. */
  debug?: boolean;
  /** The program for long help and for `paged` commands. Default `$PAGER`, or else `less`. */
  pager?: string | false;
  /** The history's file, size and filter. Default: it is kept only in memory. */
  history?: HistoryOptions;
  /** For the line editor: key bindings, inputrc, suggestions and so on. */
  editor?: Omit<EditorOptions, "input" | "output" | "history" | "prompt" | "signal">;
  /** For every question: theme, ready answers and so on. */
  questions?: Omit<PromptSettings, "signal">;
  /** Default `process.stderr`, or `output` if that is a terminal other than the process's own. */
  errorOutput?: Output;
}

/** What may reach the system shell or the file system. */
export interface SystemAccess {
  /** `!command`. Default false. */
  bang?: boolean;
  /** `command | program`. Default false. */
  pipe?: boolean;
  /** `command > file` and `command >> file`. Default false. */
  redirect?: boolean;
}
