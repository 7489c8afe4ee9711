import { CommandNode } from "./command";
import { option } from "./parameters";

export const keepGoingOption = () =>
  option.flag({ short: "k", summary: "Go on after a command of the script fails" });

/** Holds `--help` and `--json`, which every command accepts. */
export function commonOptions(help: boolean, json = false): CommandNode {
  const options = {
    ...(help && {
      help: option.flag({ short: "h", summary: "Explain the program, or the command" }),
    }),
    ...(json && { json: option.flag({ summary: "Print the result, or the error, as JSON" }) }),
  };
  return new CommandNode({ name: "", options });
}

/** Holds the options that the program accepts before any command. */
export function launchOptions(scripts: boolean, version: boolean): CommandNode {
  const scriptOptions = () => ({
    command: option.string({ short: "c", label: "LINE", summary: "Run these commands" }),
    file: option.path({ short: "f", summary: "Run the commands in a file", hint: "- is stdin" }),
    keepGoing: keepGoingOption(),
  });
  const options = {
    ...(scripts && scriptOptions()),
    ...(version && { version: option.flag({ summary: "Show the version" }) }),
  };
  return new CommandNode({ name: "", options });
}

export const SYSTEM_SHELLS = ["bash", "zsh", "fish"] as const;

export type SystemShell = (typeof SYSTEM_SHELLS)[number];

/** The same, for a program that is one command, and so has no word for `completion`. */
export function commandLaunchOptions(version: boolean): CommandNode {
  const summary = "Print a completion script for your shell";
  const options = {
    ...(version && { version: option.flag({ short: "V", summary: "Show the version" }) }),
    completion: option.enum(SYSTEM_SHELLS, { label: "SHELL", summary }),
  };
  return new CommandNode({ name: "", options });
}
