import { builtin, errorCode, findWindowsProgram, show } from "@ttykit/common";
import { sanitize } from "@ttykit/text";
import { ExpectError, systemError } from "../errors";
import type { SpawnOptions } from "../options";

const fs = () => builtin("node:fs");
const path = () => builtin("node:path");

/** A program, and all that it starts with. */
export interface Launch {
  /** As the caller named it, which is also the name that the program sees. */
  readonly command: string;
  /** Where it was found. */
  readonly file: string;
  readonly args: readonly string[];
  readonly env: Readonly<Record<string, string>>;
  readonly cwd: string;
}

type Search = Pick<Launch, "command" | "env" | "cwd">;

const TERM = "xterm-256color";
// These describe the terminal of this process, and would mislead a child that has its own.
const OUTER_TERMINAL = "TERM TERMCAP COLUMNS LINES TMUX TMUX_PANE STY WINDOW WINDOWID".split(" ");
const DEFAULT_PATH = "/bin:/usr/bin";

/** Finds the program, and throws an error that names whatever would stop it from starting. */
export function prepareLaunch(
  command: string,
  args: readonly string[],
  options: SpawnOptions,
): Launch {
  if (typeof command !== "string" || command === "") {
    const hint = typeof command === "number" ? "; for a descriptor, use attach" : "";
    throw new TypeError(`The command must be a string that is not empty${hint}`);
  }
  if (!Array.isArray(args) || args.some((arg) => typeof arg !== "string")) {
    throw new TypeError('The arguments must be an array of strings: spawn("ls", ["-l"], options)');
  }
  const cwd = path().resolve(directoryName(options.cwd ?? "."));
  const env = environment(options.env, cwd);
  const texts = [command, cwd].concat(args, Object.keys(env), Object.values(env));
  if (texts.some((text) => text.includes("\0"))) {
    throw new TypeError("A command, argument, directory or variable cannot hold a NUL");
  }
  attempt(`Cannot run ${command} in ${cwd}`, () => checkDirectory(cwd));
  const file = locate({ command, env, cwd });
  if (process.platform !== "win32") checkInterpreter(file, command, cwd);
  return { command, file, args, env, cwd };
}

function directoryName(cwd: string | URL): string {
  if (typeof cwd === "string") return cwd;
  if (cwd.protocol === "file:") return builtin("node:url").fileURLToPath(cwd.href);
  throw new TypeError(`The option cwd must be a path or a file: URL, not ${show(cwd)}`);
}

function environment(given: SpawnOptions["env"], cwd: string): Record<string, string> {
  const source = given ?? process.env;
  // `Object.keys` would search the process's environment once more for each name.
  const names = given ? Object.keys(given) : Object.getOwnPropertyNames(source);
  const env: Record<string, string> = Object.create(null);
  env.TERM = TERM;
  for (const name of names) {
    const value = source[name];
    if (value !== undefined && (given || !OUTER_TERMINAL.includes(name))) env[name] = String(value);
  }
  env.PWD = cwd;
  return env;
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

function locate(search: Search): string {
  try {
    return process.platform === "win32" ? findOnWindows(search) : findProgram(search);
  } catch (error) {
    const failed = systemError(sanitize(`Cannot run ${search.command}`), error);
    if (failed.code !== "ENOENT") throw failed;
    throw new ExpectError("ENOENT", failed.message + commandLineHint(search.command), {
      cause: error,
    });
  }
}

/** pexpect and `exec` take a whole command line, so that is what many people write first. */
function commandLineHint(line: string): string {
  const [command = "", ...args] = line.trim().split(/\s+/);
  if (args.length === 0) return "";
  const list = (words: string[]) => `[${words.map(show).join(", ")}]`;
  const [shell, flag] = process.platform === "win32" ? ["cmd", "/c"] : ["sh", "-c"];
  const call = /["'|&;<>$*?`]/.test(line)
    ? `spawn("${shell}", ${list([flag, line])})`
    : `spawn(${show(command)}, ${list(args)})`;
  return `. No shell reads the command; if it has arguments, write ${call}`;
}

function checkInterpreter(file: string, command: string, cwd: string): void {
  const interpreter = readInterpreter(file);
  if (interpreter === undefined) return;
  attempt(`Cannot run ${interpreter}, the interpreter of ${command}`, () =>
    checkExecutable(path().resolve(cwd, interpreter)),
  );
}

/** Searches as execvp does: a file that cannot be run is reported only if no later one can. */
function findProgram(search: Search): string {
  const files = candidates(search);
  let refusal: unknown;
  for (const file of files) {
    try {
      // Most are missing, and an error for each would cost more than the spawn.
      if (!fs().statSync(file, { throwIfNoEntry: files.length === 1 })) continue;
      checkExecutable(file);
      return file;
    } catch (error) {
      if (errorCode(error) === "EACCES" || files.length === 1) refusal ??= error;
    }
  }
  throw refusal ?? failure("ENOENT");
}

/** An environment with no `PATH` is searched by this process's, as `child_process` does it. */
function findOnWindows({ command, env, cwd }: Search): string {
  const file = findWindowsProgram(command, { PATH: process.env.PATH, ...env }, cwd);
  if (file === undefined) throw failure("ENOENT");
  return file;
}

function candidates({ command, env, cwd }: Search): string[] {
  const directories = command.includes("/") ? [""] : (env.PATH ?? DEFAULT_PATH).split(":");
  return directories.map((directory) => path().resolve(cwd, directory, command));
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
