import { ShellError } from "../errors";
import { EXIT_GRACE } from "../limits";
import type { Session } from "./session";

const FATAL_SIGNALS = { SIGHUP: 129, SIGTERM: 143 };

/** Aborts the session on a fatal signal. The process dies of it once released, or after a while. */
export function deferSignals(session: Session): () => void {
  // A shell on other streams is one part of a program, whose signals are not its business.
  if (session.streams.input) return () => {};
  let die: (() => void) | undefined;
  const onSignal = (signal: keyof typeof FATAL_SIGNALS) => {
    // A terminal that closes sends SIGHUP, and then so does the shell that ran on it.
    if (die) return;
    const timer = setTimeout(() => die?.(), EXIT_GRACE);
    die = () => {
      clearTimeout(timer);
      stopListening();
      process.kill(process.pid, signal);
    };
    const status = FATAL_SIGNALS[signal];
    session.cancellation.abort(new ShellError("INTERRUPTED", `Ended by ${signal}`, { status }));
  };
  const stopListening = () => process.off("SIGHUP", onSignal).off("SIGTERM", onSignal);
  process.on("SIGHUP", onSignal).on("SIGTERM", onSignal);
  return () => {
    stopListening();
    die?.();
  };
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
