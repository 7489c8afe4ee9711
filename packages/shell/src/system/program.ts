import type { ChildProcess } from "node:child_process";
import { builtin } from "@ttykit/common";
import { quote } from "@ttykit/shellwords";
import { messageOf, ShellError } from "../errors";
import type { Job } from "../session/job";
import { lend } from "../session/session";
import { interruption } from "../session/signals";
import { inputOf } from "../session/streams";
import type { Result } from "../types/result";

/** `!command`. With no command, the user's own shell. */
export async function runSystemCommand(text: string, job: Job): Promise<Result> {
  const { session } = job;
  const isOwnTerminal = inputOf(session.streams) === process.stdin;
  const readsInput = isOwnTerminal && !job.inputIsScript;
  const program = text.trim() ? text : `exec ${quote(process.env.SHELL || "sh")}`;
  const start = () => startProgram(program, job, readsInput ? "inherit" : "ignore").status;
  // Only the process's own terminal can be handed to a child.
  const status = await (isOwnTerminal ? lend(session, start) : start());
  return { status, path: [] };
}

/** Starts text in the system shell, with the job's output. `status` rejects if it is interrupted. */
export function startProgram(
  text: string,
  { out, session, cancellation }: Job,
  stdin: "inherit" | "ignore" | "pipe",
  env = process.env,
): { child: ChildProcess; status: Promise<number> } {
  session.catchInterrupts?.();
  const stdout = out.stream === process.stdout ? "inherit" : "pipe";
  const stderr = session.err.stream === process.stderr ? "inherit" : "pipe";
  const { spawn } = builtin("node:child_process");
  const child = spawn(text, { shell: true, stdio: [stdin, stdout, stderr], env });
  child.stdout?.on("data", out.write);
  child.stderr?.on("data", session.err.write);

  const release = cancellation.subscribe((reason) => {
    if (reason instanceof ShellError && reason.cause === "SIGINT" && stdout === "inherit") return;
    if (child.pid !== undefined) child.kill();
    // Its own children may hold these open.
    child.stdout?.destroy();
    child.stderr?.destroy();
  });
  const status = new Promise<number>((resolve, reject) => {
    child.on("error", (cause) => {
      reject(
        new ShellError("FAILED", `Cannot run the system shell: ${messageOf(cause)}`, { cause }),
      );
    });
    child.on("close", (code, signal) => {
      const { signals } = builtin("node:os").constants;
      if (cancellation.aborted) reject(cancellation.reason);
      else if (signal === "SIGINT") reject(interruption("SIGINT"));
      else resolve(signal ? 128 + signals[signal] : (code ?? 1));
    });
  });
  return { child, status: status.finally(release) };
}
