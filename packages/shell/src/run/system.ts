import type { ChildProcess } from "node:child_process";
import { quote } from "@ttykit/shellwords";
import { codeOf, fileError, messageOf, ShellError } from "../errors";
import type { Step } from "../parse/line";
import { expandHome } from "../parse/values";
import { lend } from "./context";
import type { Result, Writer } from "./context-types";
import { interruption } from "./lifetime";
import { inputOf, type Job, writeError } from "./runtime";
import { createSink, StreamWriter } from "./writer";

type Run = (job: Job) => Promise<Result>;

/** `!command`. With no command, the user's own shell. */
export async function runBang(text: string, job: Job): Promise<Result> {
  const { session } = job;
  const isOwnTerminal = inputOf(session.runtime) === process.stdin;
  const readsInput = isOwnTerminal && !job.inputIsScript;
  const program = text.trim() ? text : `exec ${quote(process.env.SHELL || "sh")}`;
  const start = () => startProgram(program, job, readsInput ? "inherit" : "ignore").status;
  // Only the process's own terminal can be handed to a child.
  const status = await (isOwnTerminal ? lend(session, start) : start());
  return { status, path: [] };
}

export function divertOutput({ redirect, system = "" }: Step, job: Job, run: Run): Promise<Result> {
  if (!redirect) return pipeInto(system, job, run);
  const { raw, value } = redirect.file;
  return writeInto(raw.startsWith("~") ? expandHome(value) : value, redirect.append, job, run);
}

async function writeInto(file: string, append: boolean, job: Job, run: Run): Promise<Result> {
  const fs = process.getBuiltinModule("node:fs");
  let fd: number | undefined;
  try {
    fd = fs.openSync(file, append ? "a" : "w");
  } catch (error) {
    throw fileError("write", file, error);
  }
  // A command may keep its `out`, and by then the descriptor may be another file's.
  const sink = createSink((chunk) => fd !== undefined && fs.writeFileSync(fd, chunk));
  try {
    return await runWithOutput(sink, file, job, run);
  } finally {
    fs.closeSync(fd);
    fd = undefined;
  }
}

/** The status is the command's if that failed, and otherwise the program's. */
async function pipeInto(program: string, job: Job, run: Run): Promise<Result> {
  const { child, status } = startProgram(program, job, "pipe");
  const stdin = child.stdin as NonNullable<ChildProcess["stdin"]>;
  stdin.on("error", () => {});
  // Awaited below, but the program may end first.
  status.catch(() => {});
  let result: Result = { status: 0, path: [] };
  try {
    result = await runWithOutput(stdin, "the pipe", job, run);
  } catch (error) {
    if (codeOf(error) !== "OUTPUT_CLOSED") throw error;
  } finally {
    stdin.end();
    // A pager may go on long after its input has ended, and has its own use for Ctrl-C.
    job.session.loans++;
    await status.finally(() => job.session.loans--);
  }
  return result.status === 0 ? { ...result, status: await status } : result;
}

function runWithOutput(
  stream: Writer["stream"],
  target: string,
  job: Job,
  run: Run,
): Promise<Result> {
  return job.cancellation.branch(async (cancellation) => {
    const onFailure = (error: unknown) => cancellation.abort(writeError(target, error));
    try {
      return await run({ ...job, cancellation, out: new StreamWriter(() => stream, onFailure) });
    } catch (error) {
      throw cancellation.aborted ? cancellation.reason : error;
    }
  });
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
  const { spawn } = process.getBuiltinModule("node:child_process");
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
      const { signals } = process.getBuiltinModule("node:os").constants;
      if (cancellation.aborted) reject(cancellation.reason);
      else if (signal === "SIGINT") reject(interruption("SIGINT"));
      else resolve(signal ? 128 + signals[signal] : (code ?? 1));
    });
  });
  return { child, status: status.finally(release) };
}
