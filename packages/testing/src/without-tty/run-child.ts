import { type ChildProcess, spawn } from "node:child_process";
import type { Readable, Writable } from "node:stream";
import { afterDelay, builtin, checkDuration, checkOptions, type OptionRules } from "@ttykit/common";
import { TestingError } from "../errors";
import { forwardSignals, signalGroup } from "./forward-signals";

/** The options of `withoutTty`. */
export interface WithoutTtyOptions {
  /** What standard input holds. By default it is `/dev/null`, as under cron. */
  input?: string | Uint8Array | NodeJS.ReadableStream;
  /** Gets standard output as it comes. For a function the default is this process's own. */
  output?: NodeJS.WritableStream;
  /** The same, for standard error. */
  errorOutput?: NodeJS.WritableStream;
  /** The child's whole environment. The default is this process's. */
  env?: NodeJS.ProcessEnv;
  /** The child's working directory. The default is this process's. */
  cwd?: string | URL;
  /** Milliseconds until the child is killed and the call rejects. By default there is no limit. */
  timeout?: number;
  /** Kills the child, and rejects with the signal's reason. The default is none. */
  signal?: AbortSignal;
}

/** How a command ended, and what it printed. */
export interface CommandResult {
  /** The exit status, or `null` if a signal ended it. */
  exitCode: number | null;
  /** The signal that ended it, or `null` if it exited. */
  signal: NodeJS.Signals | null;
  /** All of its standard output, as UTF-8. */
  stdout: string;
  /** All of its standard error, as UTF-8. */
  stderr: string;
}

/**
 * What to start. A command and a function call both become one, so that they share their limits and
 * signal handling.
 */
export interface ChildProgram {
  /** What error messages call it. */
  label: string;
  command: string;
  args: readonly string[];
  /** Sent on descriptor 3. The child answers on descriptor 4. */
  request?: Uint8Array;
}

const OPTIONS: OptionRules<WithoutTtyOptions> = {
  input: true,
  output: true,
  errorOutput: true,
  env: true,
  cwd: true,
  timeout: true,
  signal: true,
};

const OUTPUT_LIMIT = 64 * 1024 * 1024;

/** Runs a program in a new session, which has no controlling terminal. */
export async function runChild(
  program: ChildProgram,
  options: WithoutTtyOptions,
): Promise<CommandResult & { response: Buffer }> {
  const { input, env, cwd, signal, timeout = Number.POSITIVE_INFINITY } = options;
  checkOptions("withoutTty", options, OPTIONS);
  checkDuration("timeout", timeout);
  signal?.throwIfAborted();

  const channels = program.request ? (["pipe", "pipe"] as const) : [];
  const child = spawn(program.command, program.args, {
    detached: true,
    stdio: [input === undefined ? "ignore" : "pipe", "pipe", "pipe", ...channels],
    env,
    cwd,
  });
  const { pid } = child;
  if (pid === undefined) throw await startFailure(child, cwd);

  let failure: { reason: unknown } | undefined;
  const fail = (reason: unknown) => {
    failure ??= { reason };
    signalGroup(pid, "SIGKILL");
    // A descendant that has left the group may still hold these open.
    for (const stream of child.stdio) stream?.destroy();
  };
  const overflow = () =>
    fail(new TestingError("OUTPUT_TOO_LONG", `${program.label} produced more than 64 MB`));
  const stdout = collect(child.stdout, options.output, overflow);
  const stderr = collect(child.stderr, options.errorOutput, overflow);
  const response = collect(child.stdio[4] as Readable | undefined, undefined, overflow);
  feed(child.stdin, input, fail);
  feed(child.stdio[3] as Writable | undefined, program.request, fail);

  const abort = () => fail(signal?.reason);
  const expire = () =>
    fail(new TestingError("TIMEOUT", `${program.label} did not end in ${timeout} ms`));
  const timer = timeout < 2 ** 31 ? afterDelay(timeout, expire) : undefined;
  signal?.addEventListener("abort", abort);
  const stopForwarding = forwardSignals(pid);
  await new Promise((resolve) => child.once("close", resolve));
  timer?.cancel();
  signal?.removeEventListener("abort", abort);
  stopForwarding(child.signalCode);

  if (failure) throw failure.reason;
  return {
    exitCode: child.exitCode,
    signal: child.signalCode,
    stdout: stdout().toString(),
    stderr: stderr().toString(),
    response: response(),
  };
}

/** Node blames the command when it is the directory that is missing. */
async function startFailure(child: ChildProcess, cwd: string | URL | undefined): Promise<Error> {
  const error = await new Promise<Error>((resolve) => child.once("error", resolve));
  if (cwd !== undefined) await builtin("node:fs/promises").access(cwd);
  return error;
}

function collect(
  stream: Readable | null | undefined,
  copy: NodeJS.WritableStream | undefined,
  onOverflow: () => void,
): () => Buffer {
  const chunks: Buffer[] = [];
  let size = 0;
  stream?.on("data", (chunk: Buffer) => {
    size += chunk.length;
    if (size > OUTPUT_LIMIT) return onOverflow();
    chunks.push(chunk);
    copy?.write(chunk);
  });
  return () => Buffer.concat(chunks);
}

function feed(
  stream: Writable | null | undefined,
  data: WithoutTtyOptions["input"],
  onError: (error: unknown) => void,
): void {
  if (!stream || data === undefined) return;
  // A child is free to end without reading its input.
  stream.on("error", () => {});
  if (typeof data === "string" || data instanceof Uint8Array) {
    stream.end(data);
    return;
  }
  data.once("error", onError).pipe(stream);
  stream.once("close", () => data.off("error", onError));
}
