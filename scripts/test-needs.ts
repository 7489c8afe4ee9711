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

function skipUnless(isMet: boolean, what: string): void {
  if (!isMet) TestRunner.getCurrentTest()?.context.skip(`needs ${what}`);
}
