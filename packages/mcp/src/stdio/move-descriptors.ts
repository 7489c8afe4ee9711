import type { Socket } from "node:net";
import { builtin } from "@ttykit/common";

/**
 * Moves the client's pipes away from descriptors 0 and 1, so that no child, addon or logger can
 * reach them. Node has no `dup`, so a `cat` holds each pipe and relays it. A new descriptor gets the
 * lowest free number, which is how 0 becomes empty and 1 leads to standard error.
 *
 * Undefined where that cannot be done: on Windows, and with no `cat`.
 */
export function moveDescriptors() {
  const { spawn } = builtin("node:child_process");
  const { closeSync, existsSync, openSync } = builtin("node:fs");
  const cat = "/bin/cat";
  if (process.platform === "win32" || process.versions.bun || process.versions.deno) return;
  if (!existsSync(cat)) return;

  const reader = spawn(cat, [], { stdio: ["inherit", "pipe", "ignore"] });
  const writer = spawn(cat, [], { stdio: ["pipe", "inherit", "ignore"] });
  closeSync(0);
  openSync("/dev/null", "r");
  closeSync(1);
  const diverter = spawn(cat, [], { stdio: ["pipe", process.stderr, "ignore"] });
  diverter.unref();
  (diverter.stdin as Socket).unref();

  const flushed = new Promise<void>((resolve) => writer.once("exit", () => resolve()));
  const stopReading = () => void reader.kill();
  process.once("exit", stopReading);
  return {
    input: reader.stdout,
    output: writer.stdin,
    close() {
      process.off("exit", stopReading);
      stopReading();
      reader.stdout.destroy();
      writer.stdin.on("error", () => {}).end();
      return flushed;
    },
  };
}
