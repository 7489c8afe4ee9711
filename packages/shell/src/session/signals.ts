import { hasOwnListener, raise } from "@ttykit/exit-hook";
import { ShellError } from "../errors";
import { EXIT_GRACE } from "../limits";
import type { Session } from "./session";

const FATAL_SIGNALS: Partial<Record<NodeJS.Signals, number>> = { SIGHUP: 129, SIGTERM: 143 };

/** How many sessions are listening, as when a command opens another shell. */
let deferring = 0;

/**
 * Aborts the session on a fatal signal. The process dies of it once released, or after a while,
 * unless the program listens for the signal: it has then heard it, and decides for itself.
 */
export function deferSignals(session: Session): () => void {
  // A shell on other streams is one part of a program, whose signals are not its business.
  if (session.streams.input) return () => {};
  let fatal: { signal: NodeJS.Signals; timer: NodeJS.Timeout } | undefined;
  let released = false;
  const onSignal = (signal: NodeJS.Signals) => {
    // A terminal that closes sends SIGHUP, and then so does the shell that ran on it.
    if (!hasOwnListener(signal, deferring))
      fatal ??= { signal, timer: setTimeout(release, EXIT_GRACE) };
    const status = FATAL_SIGNALS[signal];
    session.cancellation.abort(new ShellError("INTERRUPTED", `Ended by ${signal}`, { status }));
  };
  const release = () => {
    if (released) return;
    released = true;
    deferring--;
    process.off("SIGHUP", onSignal).off("SIGTERM", onSignal);
    clearTimeout(fatal?.timer);
    if (fatal) raise(fatal.signal);
  };
  deferring++;
  // First in line, so that a program's `once` listener is still there to be counted.
  process.prependListener("SIGHUP", onSignal).prependListener("SIGTERM", onSignal);
  return release;
}

/** `cause` is "SIGINT" for a real signal, which the terminal sends to child processes too. */
export const interruption = (cause?: "SIGINT") =>
  new ShellError("INTERRUPTED", "Interrupted", { cause });

/** Hands on SIGINT, unless the terminal is lent, until the returned function is called. */
export function trapInterrupts(session: Session, interrupt: () => void): () => void {
  const onInterrupt = () => session.loans === 0 && interrupt();
  process.on("SIGINT", onInterrupt);
  // A listener does not keep Node running, and a command may wait for nothing but its signal.
  const keepAlive = setInterval(() => {}, 2 ** 30);
  return () => {
    process.off("SIGINT", onInterrupt);
    clearInterval(keepAlive);
  };
}
