import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createTerminal } from "@ttykit/testing";
import { spawn } from "node-pty";
import { onTestFinished } from "vitest";
import { needsUnix } from "../../../scripts/test-needs";

export const root = join(import.meta.dirname, "..");

export function scratch() {
  const directory = mkdtempSync(join(tmpdir(), "ttykit-"));
  onTestFinished(() => rmSync(directory, { recursive: true, force: true }));
  return directory;
}

/**
 * A program on a real pty, shown on a virtual screen. @ttykit/expect would do this, but it is built
 * on this package.
 */
export function onPty(command, args, env = {}) {
  needsUnix("a Unix pty");
  const terminal = createTerminal();
  const child = spawn(command, args, { cwd: root, env: { ...process.env, ...env } });
  child.onData((text) => terminal.streams.output.write(text));
  terminal.streams.input.on("data", (bytes) => child.write(String(bytes)));
  let running = true;
  child.onExit(() => (running = false));
  onTestFinished(() => void (running && child.kill("SIGKILL")));
  const device = process.platform === "linux" ? "-F" : "-f";
  const settings = () => execFileSync("stty", [device, child.ptsName, "-g"], { encoding: "utf8" });
  return { terminal, child, settings };
}
