import type { Readable } from "node:stream";
import { checkOptions } from "@ttykit/common";
import {
  type Source,
  sessionSource,
  sessionTarget,
  streamSource,
  streamTarget,
  type Target,
} from "./interact/endpoints";
import {
  CONNECT_OPTIONS,
  type ConnectOptions,
  type ConnectResult,
  conclude,
  relay,
} from "./interact/relay";
import { listOf } from "./options";
import type { Session } from "./session";
import { findParts } from "./session-parts";

/**
 * Copies all that a session or stream produces to each target, at the pace of the slowest, until
 * the source ends or an escape finishes. A target that closes is left out; none is ever closed.
 *
 * @example
 * ```ts
 * import { connect, spawn } from "@ttykit/expect";
 *
 * const session = spawn("ls", ["-l"]);
 * await connect(session, process.stdout);
 * await session.close();
 * ```
 */
export async function connect(
  source: Session | Readable,
  targets: Session | NodeJS.WritableStream | readonly (Session | NodeJS.WritableStream)[],
  options: ConnectOptions = {},
): Promise<ConnectResult> {
  checkOptions("connect", options, CONNECT_OPTIONS);
  const live = new Set(listOf(targets).map(toTarget));
  for (;;) {
    const relayed = await relay(toSource(source), live, options).promise;
    const result = await conclude(relayed, options, findParts(source)?.program);
    if (result) return result;
  }
}

function toSource(source: Session | Readable): Source {
  const parts = findParts(source);
  if (parts) return sessionSource(parts);
  if ("pipe" in Object(source)) return streamSource(source as Readable);
  throw new TypeError("The source must be a session or a readable stream");
}

function toTarget(target: Session | NodeJS.WritableStream): Target {
  const parts = findParts(target);
  if (parts) return sessionTarget(parts);
  if ("write" in Object(target)) return streamTarget(target as NodeJS.WritableStream);
  throw new TypeError("A target must be a session or a writable stream");
}
