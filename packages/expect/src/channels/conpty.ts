import type { Socket } from "node:net";
import { afterDelay, builtin, type Timer, windowsCommand, windowsVariable } from "@ttykit/common";
import { sanitize } from "@ttykit/text";
import { ExpectError } from "../errors";
import type { Size } from "../options";
import type { Channel, ChannelEvents } from "./channel";
import type { Launch } from "./launch";
import { conptyAddon } from "./node-pty";
import { streamWriter } from "./streams";
import { joinJob } from "./windows-job";
import { workerConpty } from "./worker-conpty";

// The console draws a program's last output after the exit, and does not say when it has finished.
// So after this much quiet its input is closed, which makes it finish and close its output.
const LAST_FRAME = 100;
// If it does not, this much more quiet counts as the end.
const LAST_WORD = 1000;
// Without these, many programs cannot start or use the network. Node gives them to its children too.
const REQUIRED = ["SystemDrive", "SystemRoot", "TEMP", "windir"];

const conpty = () => (builtin("node:worker_threads").isMainThread ? conptyAddon() : workerConpty);

/** A program on a new Windows console. It has no driver settings, and every signal ends it. */
export function openConpty(launch: Launch, size: Size, events: ChannelEvents): Channel {
  const { id, pid, input, output } = start(launch, size, (code) => {
    exitCode = code;
    output.resume();
    awaitQuiet();
  });
  const job = joinJob(pid);
  let exitCode: number | undefined;
  let signal: NodeJS.Signals | null = null;
  let timer: Timer | undefined;
  let finished = false;

  function awaitQuiet(): void {
    timer?.cancel();
    if (exitCode === undefined || finished) return;
    if (output.closed) finish();
    else if (input.destroyed) timer = afterDelay(LAST_WORD, () => output.destroy());
    else timer = afterDelay(LAST_FRAME, () => input.destroy());
  }

  function finish(): void {
    finished = true;
    input.destroy();
    conpty().kill(id, false);
    job.release();
    events.exit({ exitCode: signal ? null : (exitCode ?? null), signal });
    events.end();
  }

  output.on("data", (bytes: Buffer) => {
    events.data(bytes);
    awaitQuiet();
  });
  for (const socket of [input, output]) socket.on("close", awaitQuiet);

  return {
    pid,
    ...streamWriter(input),
    pause: () => void (exitCode === undefined && output.pause()),
    resume: () => void output.resume(),
    resize({ columns, rows }) {
      if (exitCode === undefined) conpty().resize(id, columns, rows, false);
    },
    kill(name) {
      if (exitCode !== undefined) return;
      signal ??= name;
      job.end();
    },
    destroy() {
      if (exitCode === undefined) job.end();
    },
  };
}

function start(launch: Launch, { columns, rows }: Size, onExit: (code: number) => void) {
  // The addon blocks until both pipes are connected, which only Node does within the call.
  if (process.versions.bun || process.versions.deno) {
    throw new ExpectError("UNSUPPORTED", "On Windows, only Node can start a program on a console");
  }
  const { file, commandLine } = windowsCommand(launch.file, launch.args, launch.env);
  const addon = conpty();
  const name = `ttykit-${process.pid}-${builtin("node:crypto").randomUUID()}`;
  const sockets: Socket[] = [];
  const connect = (path: string) => {
    const socket = builtin("node:net").connect(path);
    sockets.push(socket);
    // A broken pipe is how a console ends.
    return socket.on("error", () => {});
  };
  let id: number | undefined;
  try {
    const pipes = addon.startProcess(launch.file, columns, rows, false, name, false, false);
    id = pipes.pty;
    const [input, output] = [connect(pipes.conin), connect(pipes.conout)];
    const line = `"${file}" ${commandLine}`.trimEnd();
    const { pid } = addon.connect(id, line, launch.cwd, environment(launch), false, onExit);
    return { id, pid, input, output };
  } catch (cause) {
    // The pipes go first, since closing a console waits for its output to be read.
    for (const socket of sockets) socket.destroy();
    if (id !== undefined) addon.kill(id, false);
    const message = `Cannot run ${sanitize(launch.command)}: ${(cause as Error).message}`;
    throw new ExpectError("SPAWN_FAILED", message, { cause });
  }
}

/** Windows reads names in any case, and wants them sorted. Of two spellings, the later one wins. */
function environment({ env }: Launch): string[] {
  const required = REQUIRED.map((name) => [name, windowsVariable(process.env, name)] as const);
  const lines = new Map<string, string>();
  for (const [name, value] of [...required, ...Object.entries(env)]) {
    if (value !== undefined) lines.set(name.toUpperCase(), `${name}=${value}`);
  }
  return [...lines].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, line]) => line);
}
