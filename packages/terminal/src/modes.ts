import {
  onExit,
  onSuspend,
  processGroups,
  type Suspendable,
  suspendProcess,
} from "@ttykit/exit-hook";
import { rawUsers } from "./shared-state";
import { type Input, ignore, isOwnTerminal } from "./streams";

/** One caller's claim on raw mode. The terminal is restored when the last claim is closed. */
export interface RawMode extends Disposable {
  /** Gives up this claim. A second call does nothing. */
  close(): void;
}

/** Enters a mode that every way out will leave. Returns the function that leaves it for good. */
export function keepMode(mode: Suspendable, onOwnTerminal: boolean): () => void {
  let entered = false;
  const guarded: Suspendable = {
    enter() {
      entered = true;
      mode.enter();
    },
    leave() {
      if (!entered) return;
      entered = false;
      mode.leave();
    },
  };
  const release = () => {
    guarded.leave();
    offExit();
    offSuspend();
  };
  const offExit = onExit(release);
  const offSuspend = onOwnTerminal ? onSuspend(guarded) : ignore;
  guarded.enter();
  return release;
}

/**
 * Keeps a terminal raw until closed. It nests, and does nothing to a stream that is no terminal.
 *
 * @example
 * ```ts
 * import { rawMode, readKey } from "@ttykit/terminal";
 *
 * const mode = rawMode();
 * await readKey();
 * await readKey(); // Nothing typed between the two is echoed.
 * mode.close();
 * ```
 */
export function rawMode(input: Input = process.stdin): RawMode {
  const close =
    input.setRawMode && input.isTTY ? keepMode(rawModeOf(input), isOwnTerminal(input)) : ignore;
  return { close, [Symbol.dispose]: close };
}

function rawModeOf(input: Input): Suspendable {
  const users = rawUsers().get(input) ?? { count: 0, wasRaw: false };
  rawUsers().set(input, users);
  return {
    enter() {
      if (users.count++ > 0) return;
      users.wasRaw = input.isRaw === true;
      setRaw(input, true);
    },
    leave() {
      if (--users.count === 0) setRaw(input, users.wasRaw);
    },
  };
}

/** On a terminal that has closed, Node emits or throws an error. There is nothing left to set. */
function setRaw(input: Input, raw: boolean): void {
  input.on("error", ignore);
  try {
    input.setRawMode?.(raw);
  } catch {
    // As above.
  }
  input.off("error", ignore);
}

/** Does what Ctrl-Z does outside raw mode, and returns once the process is continued. */
export function suspend(): void {
  suspendProcess(() => {
    // Only this process is signalled, and the user's shell waits for the whole job to stop.
    if (hasParentInJob()) process.stderr.write("Press Ctrl-Z again to stop the rest of this job\n");
  });
}

/** Whether a wrapper such as `npm start` shares our process group. */
function hasParentInJob(): boolean {
  const group = processGroups(process.pid)?.own;
  return group !== undefined && group === processGroups(process.ppid)?.own;
}
