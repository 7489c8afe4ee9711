import type { ChildProcess, SpawnOptions } from "node:child_process";
import { builtin, spawnProgram } from "@ttykit/common";
import { quote } from "@ttykit/shellwords";
import { messageOf, ShellError } from "../errors";
import type { Job } from "../session/job";
import { lend } from "../session/session";
import { interruption } from "../session/signals";
import { inputOf } from "../session/streams";
import type { Result } from "../types/result";

/** Text for the system shell, or a program and its arguments. */
export type Program = string | readonly string[];

/** How a Windows program ends when Ctrl-C kills it. */
const CONTROL_C_EXIT = 0xc000013a;

function userShell(): Program {
  if (process.platform === "win32") return [process.env.ComSpec || "cmd.exe"];
  return `exec ${quote(process.env.SHELL || "sh")}`;
}

/** `!command`. With no command, the user's own shell. */
export async function runSystemCommand(text: string, job: Job): Promise<Result> {
  const { session } = job;
  const isOwnTerminal = inputOf(session.streams) === process.stdin;
  const readsInput = isOwnTerminal && !job.inputIsScript;
  const program = text.trim() ? text : userShell();
  const start = () => startProgram(program, job, readsInput ? "inherit" : "ignore").status;
  // Only the process's own terminal can be handed to a child.
  const status = await (isOwnTerminal ? lend(session, start) : start());
  return { status, path: [] };
}

/** Starts a program with the job's output. `status` rejects if it is interrupted. */
export function startProgram(
  program: Program,
  { out, session, cancellation }: Job,
  stdin: "inherit" | "ignore" | "pipe",
  env = process.env,
): { child: ChildProcess; status: Promise<number> } {
  session.catchInterrupts?.();
  const stdout = out.stream === process.stdout ? "inherit" : "pipe";
  const stderr = session.err.stream === process.stderr ? "inherit" : "pipe";
  const options: SpawnOptions & { cwd?: string } = { stdio: [stdin, stdout, stderr], env };
  const child =
    typeof program === "string"
      ? builtin("node:child_process").spawn(program, { ...options, shell: true })
      : spawnProgram(program[0] ?? "", program.slice(1), options);
  child.stdout?.on("data", out.write);
  child.stderr?.on("data", session.err.write);

  const release = cancellation.subscribe((reason) => {
    if (reason instanceof ShellError && reason.cause === "SIGINT" && stdout === "inherit") return;
    stop(child);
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
      else if (signal === "SIGINT" || code === CONTROL_C_EXIT) reject(interruption("SIGINT"));
      else if (signal) resolve(128 + signals[signal]);
      // Windows has 32 bits for it.
      else resolve(code !== null && code >= 0 && code <= 255 ? code : 1);
    });
  });
  return { child, status: status.finally(release) };
}

/** On Windows, killing cmd.exe would leave the program that it started. */
function stop(child: ChildProcess): void {
  if (child.pid === undefined || child.exitCode !== null) return;
  if (process.platform !== "win32") return void child.kill();
  spawnProgram("taskkill", ["/pid", String(child.pid), "/t", "/f"], { stdio: "ignore" })
    .on("error", () => child.kill())
    .on("exit", () => child.kill());
}
