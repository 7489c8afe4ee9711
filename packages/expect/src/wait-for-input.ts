import { afterDelay, checkDuration, type OptionRules, realNow, type Timer } from "@ttykit/common";
import { getAttributes } from "@ttykit/termios";
import { ExpectError } from "./errors";
import { WAIT_OPTIONS, type WaitOptions } from "./options";
import type { Sender } from "./sending/sender";
import { Wait } from "./wait";
import { bufferFullError, eofError, timeoutError, type WaitContext } from "./wait-errors";

/** How to wait for a program to want input. */
export interface InputWaitOptions extends WaitOptions {
  /** The milliseconds of no output that count as waiting, where the kernel cannot say. Default 200. */
  quiet?: number;
}

/** How it became known that a program wants input. */
export interface InputWaitResult {
  /** `"kernel"` saw it blocked on its terminal. `"quiet"` is a guess, from a pause in its output. */
  readonly method: "kernel" | "quiet";
}

export const INPUT_WAIT_OPTIONS: OptionRules<InputWaitOptions> = { ...WAIT_OPTIONS, quiet: true };

const QUIET = 200;
// One thread may be reading while another still works on the last key. So the rest of the job must
// be asleep too, unless it has had this long: it may be a spinner, which never rests.
const PATIENCE = 250;
const LONGEST_PAUSE = 8;

export function waitForInput(
  context: WaitContext & { readonly sender: Sender },
  options: InputWaitOptions,
): Promise<InputWaitResult> {
  const { program, sender } = context;
  const quiet = checkDuration("quiet", options.quiet ?? QUIET);
  let quietSince = realNow();
  let readingSince: number | undefined;
  let hasOutput = false;
  const stopListening = program.listen((isOutput) => {
    hasOutput ||= isOutput;
  });

  function look(): InputWaitResult | undefined {
    const activity = sender.busy ? undefined : program.channel.activity?.();
    const state = sender.busy ? "busy" : (activity?.state ?? "unknown");
    if (hasOutput || state !== "unknown") quietSince = realNow();
    hasOutput = false;
    if (state === "unknown")
      return realNow() - quietSince < quiet ? undefined : { method: "quiet" };
    readingSince = state === "reading" ? (readingSince ?? realNow()) : undefined;
    if (activity?.state !== "reading") return undefined;
    // Threads are seen one at a time. If a second look finds that none has run, all were at rest.
    const again = program.channel.activity?.();
    if (again?.state !== "reading" || sender.busy) return undefined;
    const isAtRest = activity.rest !== null && again.rest === activity.rest;
    const isLate = realNow() - (readingSince ?? 0) >= PATIENCE;
    return isAtRest || isLate ? { method: "kernel" } : undefined;
  }

  return poll(context, `${program.name} to wait for input`, options, look, stopListening);
}

export async function waitForEchoOff(context: WaitContext, options: WaitOptions): Promise<void> {
  const { program } = context;
  const { channel } = program;
  if (channel.fd === undefined && !program.ended) {
    throw new ExpectError("UNSUPPORTED", `There is no terminal driver behind ${program.name}`);
  }
  const look = () =>
    (channel.fd !== undefined && !getAttributes(channel.fd).flags.echo) || undefined;
  await poll(context, `${program.name} to turn echo off`, options, look);
}

/** The kernel announces neither a sleep nor a change of settings, so they have to be looked for. */
function poll<Result>(
  context: WaitContext,
  awaited: string,
  options: WaitOptions,
  look: () => Result | undefined,
  cleanup = () => {},
): Promise<Result> {
  const { program, buffer, transcript } = context;
  const wait = new Wait<Result>(options.signal);
  let timer: Timer | undefined;
  const update = (pause: number, timedOut?: number) => {
    if (wait.settled) return;
    try {
      if (program.abort) throw program.abort.reason;
      if (program.status || program.ended) throw eofError(context, awaited);
      if (buffer.full) throw bufferFullError(context, awaited);
      const result = look();
      if (result !== undefined) wait.resolve(result);
      else if (timedOut !== undefined) throw timeoutError(context, awaited, timedOut);
      else timer = afterDelay(pause, () => update(Math.min(pause + 1, LONGEST_PAUSE)));
    } catch (error) {
      wait.reject(error);
    }
  };
  wait.defer(cleanup);
  wait.defer(() => timer?.cancel());
  try {
    const timeout = checkDuration("timeout", options.timeout ?? program.timeout);
    wait.after(timeout, () => update(0, timeout));
  } catch (error) {
    wait.reject(error);
  }
  transcript.trace(() => `waiting for ${awaited}`);
  update(1);
  return wait.promise;
}
