// What the system says of processes. Ours each lead a session and a group, both named by their pid.

import { builtin } from "@ttykit/common";
import { libc, P_PID, WEXITED, WNOHANG, WNOWAIT } from "./libc";

/** Whether a child of this process has ended. It is left for whoever reaps it. */
export function hasExited(pid: number): boolean {
  // A `siginfo_t`, whose first member stays zero while the child runs.
  const info = new Int32Array(32);
  return libc().waitid(P_PID, pid, info, WEXITED | WNOHANG | WNOWAIT) < 0 || info[0] !== 0;
}

/** The processes of a session. The list is empty on a Linux that has no /proc. */
export function membersOf(session: number): number[] {
  const { getsid } = libc();
  return allProcesses().filter((pid) => pid > 1 && getsid(pid) === session);
}

function allProcesses(): number[] {
  if (process.platform === "darwin") {
    // The room is doubled for those that start between the two calls.
    const pids = new Int32Array(2 * Math.max(libc().proc_listallpids(null, 0), 1024));
    return [...pids.subarray(0, Math.max(libc().proc_listallpids(pids, pids.byteLength), 0))];
  }
  try {
    return builtin("node:fs").readdirSync("/proc").map(Number);
  } catch {
    return [];
  }
}

export function signalGroup(group: number, signal: NodeJS.Signals): void {
  try {
    if (group > 1) process.kill(-group, signal);
  } catch {
    // It has gone, or it has become another user's.
  }
}

/** Sends SIGHUP to each process group of a session but its leader's, or with `all` to that too. */
export function hangUpJobs(session: number, all: boolean): void {
  const groups = new Set(membersOf(session).map((pid) => libc().getpgid(pid)));
  if (!all) groups.delete(session);
  for (const group of groups) {
    signalGroup(group, "SIGHUP");
    // A stopped job acts on no signal until it runs again.
    signalGroup(group, "SIGCONT");
  }
}

/**
 * Call this as a session's leader is reaped. The result hangs up on what it left behind, if any of
 * that is still there: once a session is empty, its id may be given to a stranger's.
 */
export function leftBehind(session: number): () => void {
  const members = membersOf(session);
  return () => {
    if (members.splice(0).some((pid) => libc().getsid(pid) === session)) hangUpJobs(session, true);
  };
}
