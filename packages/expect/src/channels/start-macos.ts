import { builtin } from "@ttykit/common";
import type { ExitStatus } from "../options";
import type { Launch } from "./launch";

/**
 * Starts a program as the leader of a new session on the terminal, and returns its pid. On macOS
 * only the child's own code can take a controlling terminal, which is what node-pty's helper does
 * before it becomes the program. Node starts and reaps it, so node-pty's addon is not needed.
 */
export function startThroughHelper(
  helper: string,
  { command, args, env, cwd }: Launch,
  terminal: string,
  onExit: (status: ExitStatus) => void,
): number {
  const fs = builtin("node:fs");
  const slave = fs.openSync(terminal, fs.constants.O_RDWR | fs.constants.O_NOCTTY);
  try {
    const child = builtin("node:child_process").spawn(helper, [cwd, command, ...args], {
      env,
      stdio: [slave, slave, slave],
      detached: true,
    });
    child.on("error", () => {}).on("exit", (exitCode, signal) => onExit({ exitCode, signal }));
    if (child.pid !== undefined) return child.pid;
    // Node tells the reason only later, in an event.
    fs.accessSync(helper, fs.constants.X_OK);
    throw Object.assign(new Error("EAGAIN: no process could be made"), { code: "EAGAIN" });
  } finally {
    fs.closeSync(slave);
  }
}
