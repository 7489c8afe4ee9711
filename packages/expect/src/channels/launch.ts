import { builtin, errorCode } from "@ttykit/common";
import { sanitize } from "@ttykit/text";
import { systemError } from "../errors";
import type { SpawnOptions } from "../options";

const fs = () => builtin("node:fs");
const path = () => builtin("node:path");

/** A program, and all that it starts with. */
export interface Launch {
  readonly command: string;
  readonly args: readonly string[];
  readonly env: Readonly<Record<string, string>>;
  readonly cwd: string;
}

const TERM = "xterm-256color";
// These describe the terminal of this process, and would mislead a child that has its own.
const OUTER_TERMINAL = "TERM TERMCAP COLUMNS LINES TMUX TMUX_PANE STY WINDOW WINDOWID".split(" ");
const DEFAULT_PATH = "/bin:/usr/bin";

/** Throws whatever would stop the program from starting: after the fork it could only exit with 1. */
export function prepareLaunch(
  command: string,
  args: readonly string[],
  options: SpawnOptions,
): Launch {
  if (typeof command !== "string" || command === "") {
    throw new TypeError("The command must be a string that is not empty");
  }
  if (!Array.isArray(args) || args.some((arg) => typeof arg !== "string")) {
    throw new TypeError("The arguments must be an array of strings");
  }
  const cwd = path().resolve(options.cwd ?? ".");
  const env = environment(options.env, cwd);
  if ([command, cwd, ...args, ...Object.entries(env).flat()].some((text) => text.includes("\0"))) {
    throw new TypeError("A command, argument, directory or variable cannot hold a NUL");
  }
  const launch = { command, args, env, cwd };
  attempt(`Cannot run ${command} in ${cwd}`, () => checkDirectory(cwd));
  // Windows has its own rules for finding a program, and node-pty reports a missing one there.
  if (process.platform !== "win32") checkProgram(launch);
  return launch;
}

function environment(given: SpawnOptions["env"], cwd: string): Record<string, string> {
  const entries = Object.entries(given ?? process.env)
    .filter(([name, value]) => value !== undefined && (given || !OUTER_TERMINAL.includes(name)))
    .map(([name, value]) => [name, String(value)]);
  return { TERM, ...Object.fromEntries(entries), PWD: cwd };
}

function attempt<T>(action: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw systemError(sanitize(action), error);
  }
}

const failure = (code: string) => Object.assign(new Error(code), { code });

function checkDirectory(directory: string): void {
  if (!fs().statSync(directory).isDirectory()) throw failure("ENOTDIR");
  fs().accessSync(directory, fs().constants.X_OK);
}

function checkExecutable(file: string): void {
  if (!fs().statSync(file).isFile()) throw failure("EACCES");
  fs().accessSync(file, fs().constants.X_OK);
}

function checkProgram(launch: Launch): void {
  const file = attempt(`Cannot run ${launch.command}`, () => findProgram(launch));
  const interpreter = readInterpreter(file);
  if (interpreter === undefined) return;
  attempt(`Cannot run ${interpreter}, the interpreter of ${launch.command}`, () =>
    checkExecutable(path().resolve(launch.cwd, interpreter)),
  );
}

/** Searches as execvp does: a file that cannot be run is reported only if no later one can. */
function findProgram({ command, env, cwd }: Launch): string {
  const directories = command.includes("/") ? [""] : (env.PATH ?? DEFAULT_PATH).split(":");
  let refusal: unknown;
  for (const directory of directories) {
    const file = path().resolve(cwd, directory, command);
    try {
      checkExecutable(file);
      return file;
    } catch (error) {
      if (errorCode(error) === "EACCES" || directories.length === 1) refusal ??= error;
    }
  }
  throw refusal ?? failure("ENOENT");
}

function readInterpreter(file: string): string | undefined {
  const start = Buffer.alloc(256);
  let fd: number | undefined;
  try {
    fd = fs().openSync(file, "r");
    fs().readSync(fd, start, 0, start.length, 0);
  } catch {
    // A program may be executable and not readable.
  } finally {
    if (fd !== undefined) fs().closeSync(fd);
  }
  return /^#![ \t]*([^ \t\n\0]+)/.exec(start.toString())?.[1];
}
