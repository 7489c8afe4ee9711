import { lazy } from "@ttykit/common";
import type { Output } from "@ttykit/terminal";
import type { Job } from "./job";
import type { Session } from "./session";
import { outputClosed } from "./streams";

// One listener serves every command that is running on a stream, however many there are.
const running = lazy(() => new WeakMap<Output, Set<Session>>());

/**
 * Aborts the session if its output closes, as a socket does when its client leaves, until the
 * returned function is called. A command that only waits would never find out by writing.
 */
export function watchConnection(
  { session, depth, origin }: Job,
  output: Output,
): (() => void) | undefined {
  if (depth > 0) return undefined;
  // What was typed ahead has nobody waiting for it. A program's own call still runs.
  if (output.destroyed && origin === "prompt") session.cancellation.abort(outputClosed());
  const sessions = running().get(output) ?? listen(output);
  sessions.add(session);
  return () => void sessions.delete(session);
}

function listen(output: Output): Set<Session> {
  const sessions = new Set<Session>();
  running().set(output, sessions);
  // A program in JavaScript may give an object that only has `write`.
  output.once?.("close", () => {
    for (const { cancellation } of sessions) cancellation.abort(outputClosed());
  });
  return sessions;
}
