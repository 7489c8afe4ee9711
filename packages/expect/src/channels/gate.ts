import { builtin } from "@ttykit/common";
import { systemError } from "../errors";
import type { Launch } from "./launch";

/** A launch that stops short of the real program until the gate is opened. */
export interface Gate {
  readonly launch: Launch;
  open(): void;
}

// Only the terminal survives node-pty's fork, and a byte sent through it would depend on the very
// settings being changed. So the sign is a directory. It goes within the same synchronous call
// that forks, nearly always before the shell has started, which is why the loop need not sleep.
const SCRIPT = 'while [ -d "$1" ]; do :; done; shift; exec "$@"';
// A shell adds, changes or drops these, and drops any whose name is not an identifier.
const SHELL_VARIABLES = "_ IFS LINENO OLDPWD OPTIND PPID PS1 PS2 PS4 PWD SHLVL".split(" ");

/** The program keeps its pid, arguments and environment, and no shell reads any of them as code. */
export function createGate(launch: Launch): Gate {
  const fs = builtin("node:fs");
  let directory: string;
  try {
    directory = fs.mkdtempSync(`${builtin("node:os").tmpdir()}/ttykit-gate-`);
    directory = fs.realpathSync(directory);
  } catch (error) {
    throw systemError("Cannot create a temporary directory to apply terminal settings", error);
  }
  const args = ["-c", SCRIPT, "sh", directory, ...withExactEnvironment(launch)];
  return { launch: { ...launch, command: "/bin/sh", args }, open: () => fs.rmdirSync(directory) };
}

function withExactEnvironment({ command, args, env }: Launch): string[] {
  const unset = SHELL_VARIABLES.flatMap((name) => ["-u", name]);
  const assignments = Object.entries(env)
    .filter(([name]) => SHELL_VARIABLES.includes(name) || !/^[A-Za-z_]\w*$/.test(name))
    .map(([name, value]) => `${name}=${value}`);
  // env would take a command with "=" in it for one more assignment.
  const runner = command.includes("=") ? ["nice", "-n", "0", "--"] : [];
  return ["/usr/bin/env", ...unset, "--", ...assignments, ...runner, command, ...args];
}
