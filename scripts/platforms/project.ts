import { spawn } from "node:child_process";
import { once } from "node:events";
import { closeSync, cpSync, mkdtempSync, openSync, readFileSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { installTogether } from "../installs/tarballs";
import { compile, type Outcome, programsIn } from "../lib/programs";
import { folder } from "../lib/sandbox";
import { projectFiles, root } from "../lib/workspace";
import type { Runtime } from "./platform";

// Emulation makes everything many times slower.
const PATIENCE = 300_000;

const sources = programsIn(root, projectFiles("packages/*/examples/*.ts"));

/** Each example as a JavaScript file, by its path in a project. */
export const examples = [...sources.keys()].map((file) => `${relative(root, file)}.mjs`);

/** A project with every packed package installed for the runtime, the examples and the trials. */
export function createProject(name: string, runtime: Runtime): string {
  const project = installTogether(`platform-${name}`, runtime.npmFlags);
  for (const file of projectFiles("packages/*/examples/*")) {
    cpSync(join(root, file), join(project, file));
  }
  for (const [file, code] of sources) {
    writeFileSync(join(project, `${relative(root, file)}.mjs`), compile(code));
  }
  cpSync(join(import.meta.dirname, "trials"), join(project, "trials"), { recursive: true });
  return project;
}

/** Runs a script in a new, empty home. Its streams are files, since Wine cannot use a Unix pipe. */
export async function runScript(
  { command: [command, ...words], env }: Runtime,
  args: readonly string[],
  input = "",
): Promise<Outcome> {
  const streams = mkdtempSync(join(folder("runs"), "run-"));
  const home = mkdtempSync(join(streams, "home-"));
  writeFileSync(join(streams, "0"), input);
  const stdio = [0, 1, 2].map((fd) => openSync(join(streams, String(fd)), fd === 0 ? "r" : "w"));
  const child = spawn(command, [...words, ...args], {
    cwd: home,
    env: { ...process.env, HOME: home, USERPROFILE: home, NODE_PATH: undefined, ...env },
    stdio,
    detached: process.platform !== "win32",
    timeout: PATIENCE,
    killSignal: "SIGKILL",
  });
  stdio.forEach(closeSync);
  const [code, signal] = await once(child, "exit");
  const read = (fd: number) => readFileSync(join(streams, String(fd)), "utf8");
  return { status: code ?? signal, stdout: read(1), stderr: read(2) };
}
