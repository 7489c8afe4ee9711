import type { Hooks, ShellDefinition } from "./shell-definition";

/** What `runCommand` takes besides the command: the settings of the whole program. */
export interface RunCommandOptions<State = unknown>
  extends Pick<
    ShellDefinition<State>,
    | "version"
    | "state"
    | "config"
    | "abbreviations"
    | "debug"
    | "json"
    | "pager"
    | "questions"
    | "input"
    | "output"
    | "errorOutput"
  > {
  /** The words to parse. Default: those of `process.argv` after the script. */
  argv?: readonly string[];
  /** On a terminal, asks for a required value that is missing. Default true. */
  askMissing?: boolean;
  /** Functions that are called at points in the program's life. Default: none. */
  hooks?: Pick<Hooks<NoInfer<State>>, "start" | "afterCommand" | "error" | "exit">;
}
