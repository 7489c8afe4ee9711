import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { TestRunner } from "vitest";

// A helper that needs a system calls one of these, so that every test which uses it is skipped
// elsewhere, with the reason.

/** Skips the running test on Windows. `what` follows the word "needs". */
export function needsUnix(what: string): void {
  skipUnless(process.platform !== "win32", what);
}

/** Skips the running test on any system but Linux. */
export function needsLinux(what: string): void {
  skipUnless(process.platform === "linux", what);
}

/** Skips the running test unless each program is on the PATH. Ports to Windows do not count. */
export function needsPrograms(...names: string[]): void {
  for (const name of names) skipUnless(installed(name), name);
}

/** Whether a Unix program is on the PATH. */
export function installed(name: string): boolean {
  const folders = process.platform === "win32" ? [] : (process.env.PATH ?? "").split(delimiter);
  return folders.some((folder) => existsSync(join(folder, name)));
}

/**
 * A shell with job control that leaves the terminal as a program left it. Where `sh` is bash, as on
 * macOS, it would edit its own lines and repair the terminal.
 */
export const plainSh = () => (installed("dash") ? "dash" : "sh");

function skipUnless(isMet: boolean, what: string): void {
  if (!isMet) TestRunner.getCurrentTest()?.context.skip(`needs ${what}`);
}
