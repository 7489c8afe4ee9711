import { onExit as addCleanup } from "@ttykit/exit-hook";

// Declared here, not re-exported, since the published types cannot refer to a private package.

/**
 * Runs a synchronous cleanup when the process exits, or dies of SIGINT, SIGTERM, SIGHUP or SIGQUIT.
 * Cleanups run newest first. Returns a function that withdraws this one.
 *
 * @example
 * ```ts
 * import { rmSync } from "node:fs";
 * import { onExit } from "@ttykit/terminal";
 *
 * onExit(() => rmSync("app.lock", { force: true }));
 * ```
 */
export function onExit(cleanup: () => void): () => void {
  return addCleanup(cleanup);
}
