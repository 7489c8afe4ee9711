import { loadPackage } from "@ttykit/common";
import { onExit } from "@ttykit/terminal";
import type * as NodePty from "node-pty";
import { ExpectError } from "../errors";
import type { Size } from "../options";
import type { Channel, ChannelEvents } from "./channel";
import type { Launch } from "./launch";

/** A Windows console, through node-pty's public interface. It has no driver settings or signals. */
export function openConpty(launch: Launch, size: Size, events: ChannelEvents): Channel {
  const child = start(launch, size);
  let running = true;
  const kill = () => {
    if (running) child.kill();
  };
  const withdraw = onExit(kill);
  child.onData((text) => events.data(Buffer.from(text)));
  // Here node-pty reports the exit when the output has closed.
  child.onExit(({ exitCode }) => {
    if (!running) return;
    running = false;
    withdraw();
    events.exit({ exitCode: exitCode ?? null, signal: null });
    events.end();
  });
  return {
    // Zero until the console is ready.
    get pid() {
      return child.pid || undefined;
    },
    write(bytes) {
      child.write(Buffer.from(bytes));
      return bytes.length;
    },
    whenWritable(ready) {
      const immediate = setImmediate(ready);
      return () => clearImmediate(immediate);
    },
    pause: () => child.pause(),
    resume: () => child.resume(),
    resize: ({ columns, rows }) => child.resize(columns, rows),
    kill,
    destroy: kill,
  };
}

function start({ command, args, env, cwd }: Launch, { columns, rows }: Size): NodePty.IPty {
  const { spawn } = loadPackage<typeof NodePty>("node-pty");
  try {
    return spawn(command, [...args], { env, cwd, cols: columns, rows });
  } catch (cause) {
    const reason = (cause as Error).message;
    const code = reason.includes("not found") ? "ENOENT" : "SPAWN_FAILED";
    throw new ExpectError(code, `Cannot run ${command}: ${reason}`, { cause });
  }
}
