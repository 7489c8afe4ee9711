// What the system says of processes. Ours each lead a session and a group, both named by their pid.

import { builtin } from "@ttykit/common";
import { libc, P_PID, WEXITED, WNOHANG, WNOWAIT } from "./libc";

// All the ids that there are, by the kernel's default.
const ID_SPAN = 32_768;

/** Whether a child of this process has ended. It is left for whoever reaps it. */
export function hasExited(pid: number): boolean {
  // A `siginfo_t`, whose first member stays zero while the child runs.
  const info = new Int32Array(32);
  return libc().waitid(P_PID, pid, info, WEXITED | WNOHANG | WNOWAIT) < 0 || info[0] !== 0;
}

/** The processes of a session. */
export function membersOf(session: number): number[] {
  const { getsid } = libc();
  return (allProcesses() ?? likelyIds(session)).filter((pid) => pid > 1 && getsid(pid) === session);
}

function allProcesses(): number[] | undefined {
  if (process.platform === "darwin") {
    // The room is doubled for those that start between the two calls.
    const pids = new Int32Array(2 * Math.max(libc().proc_listallpids(null, 0), 1024));
    return [...pids.subarray(0, Math.max(libc().proc_listallpids(pids, pids.byteLength), 0))];
  }
  try {
    const names = builtin("node:fs").readdirSync("/proc");
    return names.length > 0 ? names.map(Number) : undefined;
  } catch {
    return undefined;
  }
}

/** Linux with no /proc has no list. But ids count up from the leader's, and then start again. */
function likelyIds(session: number): number[] {
  const from = (first: number, length: number) => Array.from({ length }, (_, at) => first + at);
  return [...from(0, Math.min(session, ID_SPAN)), ...from(session, ID_SPAN)];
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
  const members = newestId() === session ? [] : membersOf(session);
  return () => {
    if (members.splice(0).some((pid) => libc().getsid(pid) === session)) hangUpJobs(session, true);
  };
}

/** If that is still a leader's own, it has started nothing, and the search can be spared. */
function newestId(): number | undefined {
  try {
    return Number(builtin("node:fs").readFileSync("/proc/sys/kernel/ns_last_pid", "utf8"));
  } catch {
    return undefined;
  }
}
