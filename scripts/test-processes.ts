import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";

/** A process's state as `ps` spells it, such as `S`, `T` or `Z`. It is empty if there is none. */
export function stateOf(pid: number): string {
  if (process.platform !== "linux") {
    const ps = spawnSync("ps", ["-o", "stat=", "-p", String(pid)], { encoding: "utf8" });
    return ps.stdout.trim().slice(0, 1);
  }
  try {
    return readFileSync(`/proc/${pid}/stat`, "latin1").split(") ").at(-1)?.[0] ?? "";
  } catch {
    return "";
  }
}

/** An orphan that has ended may stay a zombie, in a container whose first process reaps none. */
export function isRunning(pid: number): boolean {
  if (process.platform !== "win32") return !["", "Z", "X"].includes(stateOf(pid));
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}
