import type { ChildProcess } from "node:child_process";
import type { Socket } from "node:net";
import {
  afterDelay,
  afterTurn,
  builtin,
  checkOptions,
  checkString,
  describeError,
  type OptionRules,
  spawnProgram,
  type Timer,
} from "@ttykit/common";
import { onExit } from "@ttykit/terminal";
import { PromptError } from "../errors";
import { excerpt } from "../theme/layout";
import { type Source, Tail } from "./task-output";
import type { ExecOptions, ExecResult } from "./types";

const RULES: OptionRules<ExecOptions> = { cwd: true, env: ["object"], shell: ["boolean"] };

/** Milliseconds from SIGTERM to SIGKILL. */
const GRACE = 2000;
/** How long output is awaited after the exit, since a daemon that was started may hold the pipes. */
const LINGER = 200;

interface Command extends ExecOptions {
  command: string;
  args: readonly string[];
}

export function toCommand(command: string, second: unknown, third?: ExecOptions): Command {
  checkString("command", command);
  const isOptions = typeof second === "object" && !Array.isArray(second);
  const args = (isOptions ? undefined : second) ?? [];
  const options = (isOptions ? (second as ExecOptions) : third) ?? {};
  if (!Array.isArray(args)) throw new TypeError("A command's arguments must be an array");
  checkOptions("exec", options, RULES);
  if (options.shell && args.length > 0) {
    throw new TypeError(
      "A shell would read the arguments as code; with shell, give one whole line",
    );
  }
  return { ...options, command, args };
}

/** Settles once the program has ended, even after an abort. */
export async function runCommand(
  { command, args, cwd, env, shell }: Command,
  open: () => Source,
  signal: AbortSignal,
): Promise<ExecResult> {
  signal.throwIfAborted();
  const child = spawnProgram(command, args, {
    cwd,
    env,
    shell,
    stdio: ["ignore", "pipe", "pipe"],
    // In a session of its own it cannot draw over the frame, and its children can be ended with it.
    detached: process.platform !== "win32",
    windowsHide: true,
  });
  const stdout = new Tail(0);
  const unfollow = [child.stdout, child.stderr].map((stream) => {
    const source = open();
    const onData = (text: string) => {
      if (stream === child.stdout) stdout.add(text);
      source.write(text);
    };
    stream?.setEncoding("utf8").on("data", onData);
    return () => {
      (stream?.off("data", onData) as Socket | undefined)?.unref();
      source.end();
    };
  });

  const error = await ended(child, signal);
  for (const step of unfollow) step();
  signal.throwIfAborted();
  if (!error && child.exitCode === 0) {
    return { stdout: stdout.last().join(""), truncated: stdout.dropped > 0 };
  }
  const name = excerpt([command, ...args].join(" "));
  if (error) {
    const place = cwd === undefined ? "" : ` in ${excerpt(String(cwd))}`;
    const isLine = !shell && args.length === 0 && command.includes(" ");
    const advice = isLine ? "; give its arguments as an array, or set shell" : "";
    const message = `Cannot run ${name}${place}: ${describeError(error)}${advice}`;
    throw new PromptError("COMMAND_FAILED", message, { cause: error });
  }
  const { exitCode, signalCode } = child;
  const how = signalCode ? `was ended by ${signalCode}` : `exited with status ${exitCode}`;
  const cause = { status: exitCode, signal: signalCode };
  throw new PromptError("COMMAND_FAILED", `${name} ${how}`, { cause });
}

/** Waits for the end, and brings it about on an abort or our own exit. Gives any failure to start. */
function ended(child: ChildProcess, signal: AbortSignal): Promise<Error | undefined> {
  return new Promise((resolve) => {
    let timer: Timer | undefined;
    const withdraw = onExit(() => endTree(child, "SIGTERM"));

    function finish(error?: Error): void {
      timer?.cancel();
      withdraw();
      signal.removeEventListener("abort", stop);
      resolve(error);
    }

    function linger(): void {
      // The extra turn of the event loop lets output that is ready be read first.
      timer = afterDelay(LINGER, () => afterTurn(finish));
    }

    function stop(): void {
      endTree(child, "SIGTERM");
      timer?.cancel();
      timer = afterDelay(GRACE, () => {
        endTree(child, "SIGKILL");
        linger();
      });
    }

    signal.addEventListener("abort", stop);
    child.on("error", finish).on("close", () => finish());
    child.on("exit", () => signal.aborted || linger());
  });
}

function endTree({ pid }: ChildProcess, signal: "SIGTERM" | "SIGKILL"): void {
  if (!pid) return;
  if (process.platform === "win32") {
    const words = ["/pid", String(pid), "/t", "/f"];
    builtin("node:child_process").spawnSync("taskkill", words, { windowsHide: true });
    return;
  }
  try {
    process.kill(-pid, signal);
  } catch {
    // They have all ended already.
  }
}
