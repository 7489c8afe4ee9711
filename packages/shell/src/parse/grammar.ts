import type { CommandNode } from "../define/command";
import type { ConfigLoader } from "./config";
import type { Syntax } from "./line";
import type { ParsedCommand } from "./parse-result";

/**
 * All that parsing depends on, apart from the words. The tree of commands is reached through
 * `mode`. `main` makes a variant with the options that only `argv` may hold.
 */
export interface Grammar {
  /** The root, and the groups down to the current mode. */
  mode: readonly ParsedCommand[];
  /** The root is the command that runs, as with `runCommand`, and not a shell around commands. */
  rootRuns?: boolean;
  state: unknown;
  /** Gives the options that neither the words nor the environment do. */
  config?: ConfigLoader;
  abbreviations: boolean;
  /** Hold the shell's own options: those accepted anywhere, and those before any command. */
  anywhere?: CommandNode;
  leading?: CommandNode;
  /** A word too many begins the next command. */
  chain?: boolean;
  /** What a console's commands are typed with. A name may have it, and is shown with it. */
  prefix?: string;
}

/**
 * All that it takes to understand a line. A shell has one and changes it in place, when it enters a
 * mode or gets new delimiters, so running, completing and colouring always agree.
 */
export interface LineRules {
  syntax: Syntax;
  readonly grammar: Grammar;
}

/** A copy that no longer points into the line that it was parsed from. */
export function detach({ node, given }: ParsedCommand): ParsedCommand {
  return {
    node,
    given: given.map(({ word: { value, raw, asked }, ...rest }) => ({
      ...rest,
      word: { value, raw, asked },
    })),
  };
}

/** Makes a path the current mode. Options given to groups already entered were for one command. */
export function enterMode(grammar: Grammar, path: readonly ParsedCommand[]): void {
  const kept = (index: number) => (path[index]?.after === undefined ? grammar.mode[index] : null);
  grammar.mode = path.map((parsed, index) => kept(index) ?? detach(parsed));
}

/** The commands of a path that a usage line spells out. A shell's root is not among them. */
export const usagePath = (path: readonly ParsedCommand[], { rootRuns }: Grammar) =>
  path.slice(rootRuns ? 0 : 1).map(({ node }) => node);
