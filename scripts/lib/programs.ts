import { spawn } from "node:child_process";
import { readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { transformSync } from "esbuild";
import { typeScriptBlocks } from "./markdown";

/** The examples and the `ts` blocks of the pages among these files, by absolute path. */
export function programsIn(base: string, files: readonly string[]): Map<string, string> {
  const programs = new Map<string, string>();
  for (const name of files) {
    const read = () => readFileSync(join(base, name), "utf8");
    if (/^packages\/[^/]+\/examples\/[^/]+\.ts$/.test(name)) programs.set(join(base, name), read());
    if (!name.endsWith(".md")) continue;
    for (const { code, linesBefore } of typeScriptBlocks(read())) {
      // The padding makes an error's line number the page's.
      programs.set(join(base, `${name}.${linesBefore}.mts`), "\n".repeat(linesBefore) + code);
    }
  }
  return programs;
}

/** A program as JavaScript that the oldest supported Node runs. */
export function compile(code: string): string {
  return transformSync(code, { loader: "ts", format: "esm", target: "node20.19" }).code;
}

export interface Outcome {
  /** The exit status, or the signal that ended the program. */
  status: number | string | null;
  stdout: string;
  stderr: string;
}

/** Between them, these suit most shells, questions and editors. */
export const STOCK_INPUTS = [
  "help\n",
  "\n".repeat(9),
  "1\n".repeat(9),
  `hello\n1\ny\n${"\n".repeat(9)}`,
];

const PATIENCE = 60_000;

/** Runs a JavaScript file with piped input and no terminal, in a folder that is also its home. */
export function runProgram(
  file: string,
  cwd: string,
  input: string,
  args: readonly string[] = [],
): Promise<Outcome> {
  const child = spawn(process.execPath, [file, ...args], {
    cwd,
    env: { PATH: process.env.PATH, HOME: cwd, LANG: "C.UTF-8", TERM: "xterm-256color" },
    detached: true,
    timeout: PATIENCE,
    killSignal: "SIGKILL",
  });
  const output = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"] as const) {
    child[name].setEncoding("utf8").on("data", (text) => {
      output[name] += text;
    });
  }
  // A program need not read its input.
  child.stdin.on("error", () => {}).end(input);
  return new Promise((resolve, reject) => {
    child.on("error", reject);
    child.on("close", (code, signal) => resolve({ status: code ?? signal, ...output }));
  });
}

/** Does the work for each item, a few at a time, and keeps the order of the results. */
export async function inParallel<Item, Result>(
  items: readonly Item[],
  work: (item: Item) => Promise<Result>,
): Promise<Result[]> {
  const results: Result[] = [];
  const queue = items.entries();
  const worker = async () => {
    for (const [index, item] of queue) results[index] = await work(item);
  };
  await Promise.all(Array.from({ length: availableParallelism() * 2 }, worker));
  return results;
}
