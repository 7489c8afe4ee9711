import type { Core } from "./core";
import { bufferFullError, timeoutError } from "./failures";
import { type CloseOptions, checkDuration, type ExitStatus, type WaitOptions } from "./options";
import { Wait } from "./wait";

const CLOSE_TIMEOUT = 250;
const GRACE = 1000;

export function waitForExit(core: Core, options: WaitOptions): Promise<ExitStatus> {
  const timeout = checkDuration("timeout", options.timeout ?? Number.POSITIVE_INFINITY);
  const awaited = `${core.name} to end`;
  const wait = new Wait<ExitStatus>(options.signal);
  const check = () => {
    if (core.abort) wait.reject(core.abort.reason);
    else if (core.status) wait.resolve(core.status);
    // Later, because a match or the exit that follows a last read may still make room.
    else if (core.full) setImmediate(failIfFull);
  };
  const failIfFull = () => {
    if (core.full && !wait.settled) wait.reject(bufferFullError(core, awaited));
  };
  wait.defer(core.listen(check));
  wait.after(timeout, () => wait.reject(timeoutError(core, awaited, timeout)));
  check();
  return wait.promise;
}

/** Resolves when the condition holds, or when the time is up. */
function until(core: Core, condition: () => unknown, timeout: number): Promise<void> {
  const wait = new Wait<void>();
  if (condition()) wait.resolve();
  wait.defer(core.listen(() => condition() && wait.resolve()));
  wait.after(timeout, () => wait.resolve());
  return wait.promise;
}

/** Calls may overlap: a forced close hurries a gentle one, and both report the same status. */
export async function close(core: Core, options: CloseOptions): Promise<ExitStatus> {
  const timeout = checkDuration("timeout", options.timeout ?? CLOSE_TIMEOUT);
  const grace = checkDuration("grace", options.grace ?? GRACE);
  const { channel } = core;
  const exited = () => core.status;
  core.releaseHolds();
  if (!options.force) {
    channel.endInput?.();
    // Nothing at the far end of a device is going to end by itself.
    if (channel.kill || channel.endInput) await until(core, () => exited() && core.ended, timeout);
    for (const signal of ["SIGHUP", "SIGTERM"] as const) {
      if (exited() || !channel.kill) break;
      channel.kill(signal);
      // A stopped program acts on no signal until it runs again.
      if (process.platform !== "win32") channel.kill("SIGCONT");
      await until(core, exited, grace);
    }
    if (!channel.kill) await channel.flush?.(grace);
  }
  if (channel.kill && !exited()) {
    channel.kill("SIGKILL");
    await until(core, exited, grace);
  }
  // This also hangs up on a program that we may not signal, such as one that has become root.
  channel.destroy();
  await until(core, () => exited() && core.ended, Number.POSITIVE_INFINITY);
  core.transcript.close();
  return core.status as ExitStatus;
}
