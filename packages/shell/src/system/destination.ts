import type { ChildProcess } from "node:child_process";
import { builtin, errorCode } from "@ttykit/common";
import { fileError } from "../errors";
import type { Destination } from "../plan/plan";
import type { Job } from "../session/job";
import { writeError } from "../session/streams";
import { createSink, StreamWriter } from "../session/writer";
import type { Writer } from "../types/context";
import type { Result } from "../types/result";
import { startProgram } from "./program";

type Run = (job: Job) => Promise<Result>;

/** Runs work with its output going to a file, or to a program. */
export function sendOutputTo(destination: Destination, job: Job, run: Run): Promise<Result> {
  if ("program" in destination) return pipeInto(destination.program, job, run);
  return writeInto(destination.file, destination.append, job, run);
}

async function writeInto(file: string, append: boolean, job: Job, run: Run): Promise<Result> {
  const fs = builtin("node:fs");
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
    if (errorCode(error) !== "OUTPUT_CLOSED") throw error;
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
      return await run({
        ...job,
        cancellation,
        settle: undefined,
        out: new StreamWriter(() => stream, onFailure),
      });
    } catch (error) {
      throw cancellation.aborted ? cancellation.reason : error;
    }
  });
}
