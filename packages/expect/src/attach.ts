import type { ChildProcess } from "node:child_process";
import type { Duplex, Readable, Writable } from "node:stream";
import { checkOptions } from "@ttykit/common";
import { openDevice } from "./channels/device";
import { openChild, openStreams } from "./channels/streams";
import { configurer } from "./channels/terminal-settings";
import { createSession, type Peer } from "./create-session";
import { ExpectError } from "./errors";
import { ATTACH_OPTIONS, type AttachOptions } from "./options";
import type { Session } from "./session";

/** A duplex stream, a child with pipes, two streams (`input` is read), or the path of a device. */
export type AttachTarget =
  | Duplex
  | ChildProcess
  | {
      /** What the session reads. */
      input: Readable;
      /** What the session writes to. */
      output: Writable;
    }
  | string;

/**
 * Gives something that already exists the interface of a session, which closes it in the end.
 *
 * @example
 * ```ts
 * import { spawn } from "node:child_process";
 * import { attach } from "@ttykit/expect";
 *
 * const session = attach(spawn("cat"));
 * await session.sendLine("hello");
 * await session.expect("hello");
 * await session.close();
 * ```
 */
export function attach(target: AttachTarget, options: AttachOptions = {}): Session {
  checkOptions("attach", options, ATTACH_OPTIONS);
  const configure = configurer(options);
  if (typeof target === "string") {
    const open: Peer["open"] = (events) => openDevice(target, configure, events);
    return createSession({ command: target, configured: configure !== undefined, open }, options);
  }
  if (configure) {
    throw new ExpectError("UNSUPPORTED", "Terminal settings are not supported on a stream");
  }
  return createSession(peerOf(target), options);
}

function peerOf(target: Exclude<AttachTarget, string>): Peer {
  if (typeof target === "object" && target !== null) {
    if ("spawnfile" in target) {
      return {
        command: target.spawnfile,
        args: target.spawnargs.slice(1),
        open: (events, { encoding }) => openChild(target, encoding, events),
      };
    }
    const { input, output } = "pipe" in target ? { input: target, output: target } : target;
    if (typeof input?.on === "function" && typeof output?.write === "function") {
      return { open: (events, { encoding }) => openStreams([input], output, encoding, events) };
    }
  }
  throw new TypeError("Attach to a duplex stream, a child process, { input, output } or a device");
}
