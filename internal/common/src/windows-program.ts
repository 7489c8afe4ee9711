/** Starting a program on Windows, which takes one line of text where Unix takes a list of words. */
import type { ChildProcess, SpawnOptions } from "node:child_process";
import { builtin } from "./lazy";
import { show } from "./values";

type Env = Readonly<Record<string, string | undefined>>;

/** A variable, whose name Windows reads in any case. The last spelling wins, as in a spread. */
export function windowsVariable(env: Env, name: string): string | undefined {
  const key = Object.keys(env).findLast((other) => other.toUpperCase() === name.toUpperCase());
  return key === undefined ? undefined : env[key];
}

/**
 * The file that a name stands for, by `PATH` and `PATHEXT`. As on Unix, a bare name is not looked
 * for in the current folder, where anybody's download could stand in for it.
 */
export function findWindowsProgram(name: string, env: Env, cwd = "."): string | undefined {
  const { extname, resolve } = builtin("node:path");
  const list = (text = "") => text.replaceAll('"', "").split(";").filter(Boolean);
  const folders = /[\\/:]/.test(name) ? ["."] : list(windowsVariable(env, "PATH"));
  const extensions = list(windowsVariable(env, "PATHEXT") || ".COM;.EXE;.BAT;.CMD")
    .map((extension) => extension.toLowerCase())
    // The others, such as .js, are opened by another program.
    .filter((extension) => /^\.(com|exe|bat|cmd)$/.test(extension));
  const endings = extname(name) ? ["", ...extensions] : extensions;
  return folders
    .flatMap((folder) => endings.map((ending) => resolve(cwd, folder, name + ending)))
    .find(isFile);
}

function isFile(path: string): boolean {
  try {
    return !builtin("node:fs").lstatSync(path).isDirectory();
  } catch {
    return false;
  }
}

/**
 * The program to start for a file, and the rest of its command line, such that each argument
 * arrives as text. A `.cmd` or `.bat` goes through cmd.exe, which cannot pass on a line break: that
 * is a `TypeError`.
 */
export function windowsCommand(
  file: string,
  args: readonly string[],
  env: Env,
): { file: string; commandLine: string } {
  // Windows ignores dots and spaces at the end of a name.
  if (!/\.(cmd|bat)[. ]*$/i.test(file)) {
    const word = (arg: string) => (/^[^\s"]+$/.test(arg) ? arg : quoted(arg, '\\"'));
    return { file, commandLine: args.map(word).join(" ") };
  }
  const broken = args.find((arg) => /[\r\n]/.test(arg));
  if (broken !== undefined) {
    throw new TypeError(`An argument of a .cmd or .bat cannot hold a line break: ${show(broken)}`);
  }
  // The carets hide the word from cmd.exe's first reading. The script's `%1` or `%*` is read again,
  // and there the quotes hide it, which stay paired because an inner one is doubled.
  const word = (arg: string) =>
    /^[\w./:\\@+-]+$/.test(arg) ? arg : quoted(arg, '""').replace(/[ "%&(),:;<=>^|!\t]/g, "^$&");
  const script = `"${file.replaceAll("%", '"^%"')}"`;
  return {
    file: windowsVariable(env, "ComSpec") || process.env.ComSpec || "cmd.exe",
    commandLine: `/d /v:off /s /c "${[script, ...args.map(word)].join(" ")}"`,
  };
}

/** Backslashes are special only before a quote. */
function quoted(arg: string, quote: string): string {
  const inside = arg.replace(/\\+|"/g, (found, at: number) => {
    if (found === '"') return quote;
    return (arg[at + found.length] ?? '"') === '"' ? found + found : found;
  });
  return `"${inside}"`;
}

/**
 * The words of a setting such as `EDITOR` or `PAGER` on Windows, where only double quotes group. The
 * program's path may hold spaces without them, as in `C:\Program Files\Vim\vim.exe -f`.
 */
export function splitWindowsSetting(setting: string, env: Env): string[] {
  const words = (setting.match(/(?:"[^"]*"?|[^\s"])+/g) ?? []).map((word) =>
    word.replaceAll('"', ""),
  );
  for (let count = words.length; count > 1; count--) {
    const path = words.slice(0, count).join(" ");
    if (findWindowsProgram(path, env)) return [path, ...words.slice(count)];
  }
  return words;
}

/** `child_process.spawn` with no shell, which on Windows also finds and runs a `.cmd` or `.bat`. */
export function spawnProgram(
  name: string,
  args: readonly string[],
  options: SpawnOptions & { cwd?: string },
): ChildProcess {
  const { spawn } = builtin("node:child_process");
  const { env = process.env, cwd } = options;
  const found = process.platform === "win32" && findWindowsProgram(name, env, cwd);
  if (!found) return spawn(name, args, options);
  const { file, commandLine } = windowsCommand(found, args, env);
  const verbatim = { ...options, argv0: `"${file}"`, windowsVerbatimArguments: true };
  return spawn(file, commandLine ? [commandLine] : [], verbatim);
}
