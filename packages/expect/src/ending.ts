import { afterTurn, builtin, checkDuration } from "@ttykit/common";
import { ExpectError } from "./errors";
import type { CloseOptions, ExitStatus, WaitOptions } from "./options";
import type { Program } from "./program";
import { Wait } from "./wait";
import { bufferFullError, timeoutError, type WaitContext } from "./wait-errors";

const CLOSE_TIMEOUT = 250;
const GRACE = 1000;

export function waitForExit(context: WaitContext, options: WaitOptions): Promise<ExitStatus> {
  const { program, buffer } = context;
  const timeout = checkDuration("timeout", options.timeout ?? Number.POSITIVE_INFINITY);
  const awaited = `${program.name} to end`;
  const wait = new Wait<ExitStatus>(options.signal);
  const check = () => {
    if (program.abort) wait.reject(program.abort.reason);
    else if (program.status) wait.resolve(program.status);
    // Later, because a match or the exit that follows a last read may still make room.
    else if (buffer.full) afterTurn(failIfFull);
  };
  const failIfFull = () => {
    if (buffer.full && !wait.settled) wait.reject(bufferFullError(context, awaited));
  };
  wait.defer(program.listen(check));
  wait.after(timeout, () => wait.reject(timeoutError(context, awaited, timeout)));
  check();
  return wait.promise;
}

/** Resolves when the condition holds, or when the time is up. */
function until(program: Program, condition: () => unknown, timeout: number): Promise<void> {
  const wait = new Wait<void>();
  if (condition()) wait.resolve();
  wait.defer(program.listen(() => condition() && wait.resolve()));
  wait.after(timeout, () => wait.resolve());
  return wait.promise;
}

/** Calls may overlap: a forced close hurries a gentle one, and both report the same status. */
export async function close(
  { program, transcript }: WaitContext,
  options: CloseOptions,
): Promise<ExitStatus> {
  const timeout = checkDuration("timeout", options.timeout ?? CLOSE_TIMEOUT);
  const grace = checkDuration("grace", options.grace ?? GRACE);
  const { channel } = program;
  const exited = () => program.status;
  program.readToEnd();
  if (!options.force) {
    channel.endInput?.();
    // Nothing at the far end of a device is going to end by itself.
    if (channel.kill || channel.endInput)
      await until(program, () => exited() && program.ended, timeout);
    for (const signal of ["SIGHUP", "SIGTERM"] as const) {
      if (exited() || !channel.kill) break;
      channel.kill(signal);
      // A stopped program acts on no signal until it runs again.
      if (process.platform !== "win32") channel.kill("SIGCONT");
      await until(program, exited, grace);
    }
    if (!channel.kill) await channel.flush?.(grace);
  }
  if (channel.kill && !exited()) {
    channel.kill("SIGKILL");
    await until(program, exited, grace);
  }
  // This also hangs up on a program that we may not signal, such as one that has become root.
  channel.destroy();
  await until(program, () => exited() && program.ended, Number.POSITIVE_INFINITY);
  transcript.close();
  return program.status as ExitStatus;
}

export function kill(program: Program, signal: NodeJS.Signals | number): void {
  const { signals } = builtin("node:os").constants;
  const [name] = Object.entries(signals).find((entry) => entry.includes(signal)) ?? [];
  if (!name) throw new TypeError(`Unknown signal ${signal}`);
  if (!program.channel.kill) {
    throw new ExpectError("UNSUPPORTED", `There is no process behind ${program.name} to signal`);
  }
  program.channel.kill(name as NodeJS.Signals);
}
