import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

export type Shell = "sh" | "bash" | "zsh";

/** On Windows there is none: a port of a shell rewrites its arguments and its line ends. */
export function locate(program: string): string | undefined {
  if (process.platform === "win32") return undefined;
  const directories = (process.env.PATH ?? "").split(delimiter);
  return directories.map((directory) => join(directory, program)).find((path) => existsSync(path));
}

const INERT_PART = /[\w@%+=:,./\x80-\uffff \t-]|'[^']*'|"(?:[^"$`\\]|\\.)*"|\\./;
const DOLLAR_QUOTE = /\$'(?:[^'\\]|\\.)*'/;

/** Written without the code under test, so that a bug there cannot make a shell run anything. */
function assertInert(shell: Shell, line: string): void {
  const parts = shell === "sh" ? [INERT_PART] : [INERT_PART, DOLLAR_QUOTE];
  const inert = new RegExp(`^(?:${parts.map((part) => part.source).join("|")})*$`, "s");
  if (!inert.test(line)) throw new Error(`Not safe to give to ${shell}: ${JSON.stringify(line)}`);
}

/** Runs a script with no start-up files, and no programs to find. */
export function runScript(shell: Shell, script: string, flags: string[] = []) {
  const bare = { sh: [], bash: ["--norc"], zsh: ["-f"] }[shell];
  const env = { PATH: "/nonexistent", HOME: "/nonexistent", LC_ALL: "C.UTF-8", PS1: "", PS2: "" };
  return spawnSync(locate(shell) ?? shell, [...bare, ...flags], {
    input: `${script}\n`,
    env,
    encoding: "utf8",
  });
}

/** The words that a real shell finds in each line, as the arguments of `printf`. */
export function wordsOf(shell: Shell, lines: readonly string[], prelude = ""): string[][] {
  for (const line of lines) assertInert(shell, line);
  const script = lines.map((line) => `printf '%s\\0' NEXT_LINE ${line}`).join("\n");
  const { stdout, stderr } = runScript(shell, `${prelude}\n${script}`);
  if (stderr) throw new Error(stderr);
  return stdout
    .split("NEXT_LINE\0")
    .slice(1)
    .map((words) => words.split("\0").slice(0, -1));
}
