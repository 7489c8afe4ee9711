import type { Output } from "@ttykit/terminal";
import { checkStatus } from "../errors";
import type { Writer } from "../types/context";
import type { Result } from "../types/result";
import type { ExecuteOptions } from "../types/shell";
import { Cancellation, pendingSignals } from "./cancellation";
import { firstOutput } from "./first-output";
import { errorOutputOf, outputOf, type ShellStreams, writeError } from "./streams";
import { StreamWriter } from "./writer";

/**
 * One call of `main`, `interact`, `execute` or `runScript`. It holds what all the lines of that
 * call share: where they write, what cancels them, and whether one has asked to exit. Several can
 * run on one shell at once. It knows nothing of commands.
 */
export interface Session {
  /** The shell's own streams. `out` and `err` may go elsewhere. */
  streams: ShellStreams;
  out: Writer;
  err: Writer;
  /** The stream behind `out`, if the program chose one. */
  ownOutput?: Output;
  /** Whether it decides the exit code of the process. */
  isProcess?: boolean;
  cancellation: Cancellation;
  interactive: boolean;
  /** `--json` was given for the whole run. */
  json?: boolean;
  exitStatus?: number;
  /** Ends a read that `exit` was called during. */
  onExit?: () => void;
  /** How many borrowers have the terminal. */
  loans: number;
  /** Starts catching SIGINT, if this session is to and does not yet. */
  catchInterrupts?: () => void;
  /** How many aborted commands are still running. */
  abandoned: number;
}

export function createSession(
  streams: ShellStreams,
  overrides: Pick<ExecuteOptions, "output" | "errorOutput"> = {},
): Session {
  const cancellation = new Cancellation();
  const onFailure = (error: Error) => cancellation.abort(writeError("the output", error));
  const ownOutput = overrides.output ?? streams.output;
  const shortcut = ownOutput ? undefined : firstOutput;
  return {
    streams,
    out: new StreamWriter(() => overrides.output ?? outputOf(streams), onFailure, shortcut),
    err: new StreamWriter(() => overrides.errorOutput ?? errorOutputOf(streams)),
    ownOutput,
    cancellation,
    interactive: false,
    loans: 0,
    abandoned: 0,
  };
}

export function requestExit(session: Session, status = 0): void {
  session.exitStatus = checkStatus(status);
  session.onExit?.();
}

/** Gives the terminal, and Ctrl-C with it, to other work. */
export async function lend<T>(session: Session, use: () => T | Promise<T>): Promise<T> {
  session.catchInterrupts?.();
  session.loans++;
  try {
    // Node stops reading stdin a moment after the editor lets go, and the borrower may block.
    await pendingSignals();
    return await use();
  } finally {
    // A Ctrl-C that was meant for a blocking borrower is delivered only now.
    await pendingSignals();
    session.loans--;
  }
}

/** The result as it stands once `exit` has had its say. */
export function withExit(result: Result, { exitStatus }: Session): Result {
  return exitStatus === undefined ? result : { ...result, status: exitStatus, exited: true };
}
