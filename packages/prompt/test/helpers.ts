import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { PassThrough, Writable } from "node:stream";
import { spawn } from "@ttykit/expect";
import { createTerminal, type VirtualTerminalOptions } from "@ttykit/testing";
import { onTestFinished, test } from "vitest";
import { plainSh } from "../../../scripts/test-needs";
import { createPrompter, type PromptSettings } from "../src/index";

export { isRunning } from "../../../scripts/test-processes";

export const root = join(import.meta.dirname, "..");

/** Windows has no `sh`, and none of the signals and job control that tests on a pty use. */
export const HAS_SH = process.platform !== "win32";
export const testWithSh = test.skipIf(!HAS_SH);

/** A prompter on a virtual terminal. `keys` presses keys and gives the rows that then show. */
export function onScreen(options: VirtualTerminalOptions = {}, settings: PromptSettings = {}) {
  const terminal = createTerminal(options);
  const rows = async () => (await terminal.screen()).rows;
  const keys = (...names: string[]) => {
    terminal.press(...names);
    return rows();
  };
  return { terminal, ask: createPrompter({ ...terminal.streams, ...settings }), rows, keys };
}

/** A prompter whose input is a pipe with this in it. With no data, the pipe stays open. */
export function piped(data?: string | Buffer, settings: PromptSettings = {}) {
  const input = new PassThrough();
  if (data !== undefined) input.end(data);
  let written = "";
  const output = new Writable({
    write(chunk, _encoding, done) {
      written += chunk;
      done();
    },
  });
  return { input, ask: createPrompter({ input, output, ...settings }), written: () => written };
}

/** The error that a promise rejects with. Unlike `rejects`, it can be awaited later. */
export function caught(promise: Promise<unknown>): Promise<Error & { code?: string }> {
  return promise.then(
    (value) => new Error(`Resolved with ${JSON.stringify(value)}`),
    (error) => error,
  );
}

export function scratch(): string {
  const directory = mkdtempSync(join(tmpdir(), "ttykit-"));
  onTestFinished(() => rmSync(directory, { recursive: true, force: true }));
  return directory;
}

/** Runs a shell command with no terminal on any of its streams. */
export function run(command: string, input = "") {
  return spawnSync("sh", ["-c", command], { cwd: root, input, encoding: "utf8", timeout: 50_000 });
}

/** Runs `sh` on a real pty. Unlike bash, it does not repair what a program leaves behind. */
export function onPty(args: string[], env: Record<string, string> = {}) {
  const session = spawn(plainSh(), args, {
    cwd: root,
    screen: true,
    timeout: 50_000,
    env: { ...process.env, LC_ALL: "C.UTF-8", PS1: "sh$? ", ENV: "", ...env },
  });
  onTestFinished(async () => void (await session.close()));
  return session;
}
