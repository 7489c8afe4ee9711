import type { Parameter } from "./parameter";

declare const NEEDS: unique symbol;

/**
 * A checked definition, as `command` returns it. It belongs to no shell, so one command can serve
 * several, also those of another installed copy of this package. Its type says which state, and
 * which parents' values, it relies on.
 */
export interface Command<State = unknown, Args = unknown, Options = unknown> {
  /** The word that runs it. */
  readonly name: string;
  /** For the type checker only. */
  readonly [NEEDS]?: (state: State, args: Args, options: Options) => void;
}

/** A command that a shell has given back. It can be read, and put in another group or shell. */
export interface DefinedCommand extends Command {
  /** The name, then the aliases. */
  readonly names: readonly string[];
  /** The text of its summary, or "". */
  readonly summary: string;
  /** The text of its description, or "". */
  readonly description: string;
  /** What `command` was given. Until a lazy command is loaded, only what was beside `load`. */
  readonly definition: {
    /** Its arguments, by key. */
    readonly args?: Readonly<Record<string, Parameter<"argument">>>;
    /** Its options, by key. */
    readonly options?: Readonly<Record<string, Parameter<"option">>>;
    /** Its other settings, such as `category`, `hidden` and `run`. */
    readonly [setting: string]: unknown;
  };
}
