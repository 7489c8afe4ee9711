import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { writeSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { expect, onTestFinished, vi } from "vitest";
import { needsLinux, needsUnix } from "../../../scripts/test-needs";
import { openPty, openSerial, type Pty, readKeySync, type SerialOptions, stty } from "../src";

export const pathTo = (name: string) => fileURLToPath(new URL(name, import.meta.url));
export const eventually = (check: () => void) =>
  vi.waitFor(check, { timeout: 30_000, interval: 10 });
export const saved = (pty: Pty) => stty(pty.slave, ["-g"]);
export const type = (pty: Pty, keys: string | Uint8Array) =>
  writeSync(pty.master, Buffer.from(keys));
export const errorWith = (fields: object) => expect.objectContaining(fields);

export function succeeds(command: string, ...args: string[]): boolean {
  return spawnSync(command, args, { stdio: "ignore" }).status === 0;
}

/** A pty that is closed when the test ends. */
export function freshPty(...settings: string[]): Pty {
  needsUnix("a terminal driver");
  const pty = openPty({ rows: 24, columns: 80 });
  onTestFinished(() => pty.close());
  if (settings.length > 0) stty(pty.slave, settings);
  return pty;
}

/** A serial line on the pty, which is destroyed when the test ends. */
export function connect(pty: Pty, options?: SerialOptions) {
  const line = openSerial(pty.path, options);
  onTestFinished(() => void line.destroy());
  return line;
}

/** Reads until the text ends as wanted. */
export function readUntil(fd: number, ending: string): string {
  let text = "";
  while (!text.endsWith(ending)) {
    const key = readKeySync(fd, { timeout: 30_000 });
    if (typeof key !== "string")
      throw new Error(`Expected ${ending} after ${JSON.stringify(text)}`);
    text += key;
  }
  return text;
}

/**
 * Runs a command in a session of its own, whose controlling terminal is the pty, on descriptor 3.
 * Node's own reset of descriptors 0 to 2 at exit then cannot hide a missing restore.
 */
export function runOn(pty: Pty, command: string[], redirections = "") {
  // macOS revokes a terminal when the leader of its session exits, so nothing could be checked after.
  needsLinux("a terminal that outlasts its session's leader");
  const script = `exec "$@" 3<>"$0" ${redirections}`;
  const child = spawn("sh", ["-c", script, pty.path, ...command], { detached: true });
  onTestFinished(() => void child.kill("SIGKILL"));
  let output = "";
  for (const stream of [child.stdout, child.stderr]) {
    stream.on("data", (chunk) => {
      output += chunk;
    });
  }
  return {
    child,
    printed: (text: string) => eventually(() => expect(output).toContain(text)),
    ended: once(child, "close").then(([exitCode, signal]) => ({ exitCode, signal, output })),
  };
}

export function runFixture(pty: Pty, name: string, args: string[], redirections?: string) {
  return runOn(pty, [process.execPath, pathTo(`fixtures/${name}`), ...args], redirections);
}
