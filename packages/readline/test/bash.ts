import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { spawn } from "@ttykit/expect";
import { onTestFinished } from "vitest";
import { installed } from "../../../scripts/test-needs";
import type { EditingMode } from "../src";
import { temporaryDirectory } from "./files";

const isBash = (version: string) =>
  installed("bash") && spawnSync("bash", ["-c", `[[ $BASH_VERSION == ${version} ]]`]).status === 0;

export const hasBash = isBash("5.2.*");
/** The bash of macOS is 3.2, which keeps its history and lists its bindings otherwise. */
export const hasBash5 = isBash("5.*");

/** Reads one line for each sequence with bash's own readline. */
export async function bashLines(
  mode: EditingMode,
  sequences: readonly string[],
  history: readonly string[],
  setup: { inputrc?: string; cwd?: string; env?: Record<string, string> } = {},
): Promise<string[]> {
  const inputrc = join(temporaryDirectory(), "inputrc");
  writeFileSync(inputrc, `set editing-mode ${mode}\nset bell-style none\n${setup.inputrc ?? ""}\n`);
  // Without -n, bash takes typed-ahead text by a short cut that joins the kills on each side of it.
  const script = `
    while history -c; for entry; do history -s "$entry"; done; IFS= read -n 9999 -erp 'ready> ' line; do
      printf '\\n«%s»\\n' "$line"
    done`;
  const bash = spawn("bash", ["--norc", "-c", `set -o ${mode}; ${script}`, "bash", ...history], {
    env: {
      PATH: process.env.PATH,
      TERM: "xterm",
      LC_ALL: "C.UTF-8",
      INPUTRC: inputrc,
      ...setup.env,
    },
    cwd: setup.cwd,
    columns: 500,
  });
  onTestFinished(async () => void (await bash.close()));
  const lines: string[] = [];
  for (const keys of sequences) {
    await bash.expect("ready> ");
    await bash.send(`${keys}\r`);
    await bash.expect("«");
    lines.push((await bash.expect("»")).before);
  }
  return lines;
}
