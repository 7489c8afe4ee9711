import { builtin } from "@ttykit/common";
import type { Input } from "@ttykit/terminal";
import type { Job } from "../session/job";
import { interruption } from "../session/signals";
import { inputOf } from "../session/streams";

const CTRL_C = "\x03";
const PEEK_INTERVAL = 25;

/** Whether a terminal driver stands behind the input, and makes a signal of Ctrl-C. */
export function sendsSignals(input: Input): boolean {
  return input === process.stdin || input instanceof builtin("node:tty").ReadStream;
}

/**
 * Aborts the job when Ctrl-C arrives as a byte, as from a socket, until the returned function is
 * called. It only peeks, and only while nothing reads, so that questions still get what was typed.
 */
export function watchForCtrlC({ session, cancellation }: Job): () => void {
  const input = inputOf(session.streams);
  if (!input.isTTY || sendsSignals(input)) return () => {};
  const timer = setInterval(() => {
    if (session.loans > 0 || input.readableFlowing || input.readableLength === 0) return;
    const waiting: Buffer | string = input.read();
    // As a terminal driver does, it discards what was typed before it.
    const after = waiting.lastIndexOf(CTRL_C) + 1;
    if (after < waiting.length)
      input.unshift(waiting.slice(after), input.readableEncoding ?? undefined);
    if (after > 0) cancellation.abort(interruption());
  }, PEEK_INTERVAL);
  return () => clearInterval(timer);
}
