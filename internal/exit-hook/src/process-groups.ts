import { builtin } from "@ttykit/common";

export interface ProcessGroups {
  /** The process's own group. */
  readonly own: number;
  /** The foreground group of its terminal; 0 or less if it has no terminal. */
  readonly foreground: number;
}

/** Undefined if the process has gone, or the system has neither /proc nor a `ps` that can tell. */
export function processGroups(pid: number): ProcessGroups | undefined {
  if (process.platform === "win32") return undefined;
  const [own, foreground] = (fromProc(pid) ?? fromPs(pid)).map(Number);
  return own && foreground !== undefined ? { own, foreground } : undefined;
}

function fromProc(pid: number): string[] | undefined {
  try {
    const stat = builtin("node:fs").readFileSync(`/proc/${pid}/stat`, "latin1");
    const [, , own = "", , , foreground = ""] = stat.slice(stat.lastIndexOf(") ") + 2).split(" ");
    return [own, foreground];
  } catch {
    return undefined;
  }
}

function fromPs(pid: number): string[] {
  // BSD's ps takes all that follows `=` as the heading, so each column has an option of its own.
  const args = ["-o", "pgid=", "-o", "tpgid=", "-p", String(pid)];
  const { stdout } = builtin("node:child_process").spawnSync("ps", args, {
    encoding: "latin1",
    env: { ...process.env, PATH: `${process.env.PATH ?? ""}:/bin:/usr/bin` },
    stdio: ["ignore", "pipe", "ignore"],
    timeout: 2000,
  });
  return stdout?.trim().split(/\s+/) ?? [];
}
