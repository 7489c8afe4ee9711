import type { Readable } from "node:stream";
import { findCore } from "../core";
import { listOf } from "../matching/patterns";
import type { Session } from "../session";
import {
  type Source,
  sessionSource,
  sessionTarget,
  streamSource,
  streamTarget,
  type Target,
} from "./ends";
import { type ConnectOptions, type ConnectResult, continues, relay } from "./relay";

/**
 * Copies all that a session or stream produces to each target, at the pace of the slowest, until
 * the source ends or an escape finishes. A target that closes is left out; none is ever closed.
 */
export async function connect(
  source: Session | Readable,
  targets: Session | NodeJS.WritableStream | readonly (Session | NodeJS.WritableStream)[],
  options: ConnectOptions = {},
): Promise<ConnectResult> {
  const live = new Set(listOf(targets).map(toTarget));
  for (;;) {
    const result = await relay(toSource(source), live, options).promise;
    if (!(await continues(result, options, findCore(source)))) return result;
  }
}

function toSource(source: Session | Readable): Source {
  const core = findCore(source);
  if (core) return sessionSource(core);
  if ("pipe" in Object(source)) return streamSource(source as Readable);
  throw new TypeError("The source must be a session or a readable stream");
}

function toTarget(target: Session | NodeJS.WritableStream): Target {
  const core = findCore(target);
  if (core) return sessionTarget(core);
  if ("write" in Object(target)) return streamTarget(target as NodeJS.WritableStream);
  throw new TypeError("A target must be a session or a writable stream");
}
