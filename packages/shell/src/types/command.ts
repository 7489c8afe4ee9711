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
