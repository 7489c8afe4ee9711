import type { ChildProcess } from "node:child_process";
import type { Duplex, Readable, Writable } from "node:stream";
import { builtin, checkInteger, checkOptions } from "@ttykit/common";
import { openBorrowed } from "./channels/borrowed";
import { openDevice } from "./channels/device";
import { openChild, openStreams } from "./channels/streams";
import { configurer } from "./channels/terminal-settings";
import { createSession, type Peer } from "./create-session";
import { ExpectError } from "./errors";
import { ATTACH_OPTIONS, type AttachOptions } from "./options";
import type { Session } from "./session";

/** A stream, a child with pipes, two streams (`input` is read), a device's path or a descriptor. */
export type AttachTarget =
  | Duplex
  | Readable
  | ChildProcess
  | {
      /** What the session reads. */
      input: Readable;
      /** What the session writes to. */
      output: Writable;
    }
  | string
  | number;

/**
 * Gives something that already exists the interface of a session, which closes it in the end. A
 * descriptor is only borrowed, and stays open.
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
  if (typeof target === "number") checkInteger("descriptor", target, 0, 2 ** 31 - 1);
  const isTerminal = typeof target === "number" && builtin("node:tty").isatty(target);
  if (configure && (!isTerminal || process.platform === "win32")) {
    throw new ExpectError("UNSUPPORTED", "Terminal settings are not supported on a stream");
  }
  if (typeof target === "number") {
    const open: Peer["open"] = (events, { encoding }) =>
      openBorrowed(target, configure, encoding, events);
    const peer = { name: `descriptor ${target}`, configured: configure !== undefined, open };
    return createSession(peer, options);
  }
  return createSession(peerOf(target), options);
}

function peerOf(target: Exclude<AttachTarget, string | number>): Peer {
  if (typeof target === "object" && target !== null) {
    if ("spawnfile" in target) {
      return {
        command: target.spawnfile,
        args: target.spawnargs.slice(1),
        open: (events, { encoding }) => openChild(target, encoding, events),
      };
    }
    const { input, output = null } =
      "pipe" in target ? { input: target, output: "write" in target ? target : null } : target;
    if (typeof input?.resume === "function" && (!output || typeof output.write === "function")) {
      return { open: (events, { encoding }) => openStreams([input], output, encoding, events) };
    }
  }
  throw new TypeError(
    "Attach to a duplex or readable stream, a child process, { input, output }, a device or a descriptor",
  );
}
