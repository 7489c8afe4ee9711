import { checkOptions } from "@ttykit/common";
import { openConpty } from "./channels/conpty";
import { prepareLaunch } from "./channels/launch";
import { checkPlatform } from "./channels/libc";
import { openPty } from "./channels/pty";
import { configurer, copiedSize } from "./channels/terminal-settings";
import { createSession, type Peer } from "./create-session";
import { ExpectError } from "./errors";
import { SPAWN_OPTIONS, type SpawnOptions } from "./options";
import type { Session } from "./session";

/**
 * Starts a program on a new pseudo-terminal. No shell reads the command or its arguments. Throws an
 * `ExpectError` with `ENOENT` or `EACCES` if it cannot be run.
 *
 * @example
 * ```ts
 * import { spawn } from "@ttykit/expect";
 *
 * const session = spawn("sh", ["-c", "printf 'Name? '; read name; echo Hello, $name."]);
 * await session.expect("Name? ");
 * await session.sendLine("Ada");
 * console.log((await session.expect(/Hello, \w+\./)).match);
 * await session.close();
 * ```
 */
export function spawn(
  command: string,
  args: readonly string[] = [],
  options: SpawnOptions = {},
): Session {
  checkOptions("spawn", options, SPAWN_OPTIONS);
  checkPlatform();
  const launch = prepareLaunch(command, args, options);
  const windows = process.platform === "win32";
  const configure = configurer(options);
  if (windows && configure) {
    throw new ExpectError("UNSUPPORTED", "Terminal settings are not supported on Windows");
  }
  const peer: Peer = {
    command,
    args,
    configured: configure !== undefined,
    open(events, { size, encoding }) {
      if (windows) return openConpty(launch, size, events);
      const utf8 = encoding === "utf-8" || encoding === "bytes";
      return openPty(launch, { size, utf8, configure }, events);
    },
  };
  const copied = copiedSize(options);
  return createSession(peer, {
    ...options,
    columns: options.columns ?? copied.columns,
    rows: options.rows ?? copied.rows,
    lineEnding: options.lineEnding ?? (windows ? "\r" : "\n"),
  });
}
