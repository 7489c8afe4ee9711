import { afterDelay, afterTurn, builtin, type Timer } from "@ttykit/common";
import type { ExitStatus } from "../options";
import { libc, WNOHANG } from "./libc";

// Node reaps only the children that it started. SIGCHLD says when to look for ours, but a worker
// thread and Jest's sandbox never hear it, so a timer looks too. It also keeps the process alive.
const LONGEST_PAUSE = 16;
const LONGEST_PAUSE_WITH_SIGNAL = 1000;

const awaited = new Map<number, (status: ExitStatus) => void>();
let hearsSignal = false;
let timer: Timer | undefined;
let pause = 0;

/** Reaps a child when it ends, and reports how. It takes no thread and no descriptor. */
export function whenExited(pid: number, report: (status: ExitStatus) => void): void {
  if (awaited.size === 0) {
    process.on("SIGCHLD", onSignal);
    // A quick child's signal has come already.
    afterTurn(look);
  }
  awaited.set(pid, report);
  lookAfter(1);
}

/** An exit is likely soon, as after output or a signal. */
export function expectExit(): void {
  if (!hearsSignal && awaited.size > 0 && pause > 1) lookAfter(1);
}

/** How a child ended, or undefined while it runs. It answers once, since the child is then gone. */
export function reap(pid: number): ExitStatus | undefined {
  const word = new Int32Array(1);
  const result = libc().waitpid(pid, word, WNOHANG);
  if (result === 0) return undefined;
  // Other native code has reaped it, and taken its status.
  if (result < 0) return { exitCode: null, signal: null };
  const [status = 0] = word;
  const signal = status & 0x7f;
  if (signal === 0) return { exitCode: (status >> 8) & 0xff, signal: null };
  const { signals } = builtin("node:os").constants;
  const name = Object.entries(signals).find(([, number]) => number === signal)?.[0];
  return { exitCode: null, signal: (name ?? `SIG${signal}`) as NodeJS.Signals };
}

function onSignal(): void {
  hearsSignal = true;
  look();
}

function lookAfter(delay: number): void {
  timer?.cancel();
  pause = delay;
  timer = afterDelay(delay, () => {
    lookAfter(Math.min(delay * 2, hearsSignal ? LONGEST_PAUSE_WITH_SIGNAL : LONGEST_PAUSE));
    look();
  });
}

function look(): void {
  for (const [pid, report] of awaited) {
    const status = reap(pid);
    if (!status) continue;
    awaited.delete(pid);
    if (awaited.size === 0) {
      timer?.cancel();
      process.off("SIGCHLD", onSignal);
    }
    report(status);
  }
}
