// The adapter for node-pty on Unix. It calls the native binding, of an exactly pinned version,
// because the JavaScript around it drops the end of the output, destroys its stream on a timer,
// spins on a full terminal, and ties IUTF8 to its own decoding.

import { builtin, errorCode, lazy, loadPackage } from "@ttykit/common";
import { setCloseOnExec } from "@ttykit/termios";
import { ExpectError, systemError } from "../errors";
import type { ExitStatus, Size } from "../options";
import type { Channel, ChannelEvents } from "./channel";
import { adoptChild, forgetChild, signalChild } from "./children";
import { openDenoPort } from "./deno";
import { Descriptor, type Port } from "./descriptor";
import { createGate } from "./gate";
import type { Launch } from "./launch";

interface Binding {
  fork(
    file: string,
    args: readonly string[],
    env: string[],
    cwd: string,
    columns: number,
    rows: number,
    uid: number,
    gid: number,
    utf8: boolean,
    helper: string,
    onExit: (code: number, signal: number) => void,
  ): { fd: number; pid: number; pty: string };
  resize(fd: number, columns: number, rows: number, width: number, height: number): void;
}

interface Loader {
  loadNativeModule(name: "pty"): { module: Binding; dir: string };
}

export interface PtySetup {
  readonly size: Size;
  readonly utf8: boolean;
  /** Changes the terminal's settings before the program starts. */
  readonly configure: ((fd: number) => void) | undefined;
}

const LOADER = "node-pty/lib/utils.js";
const UNCHANGED_ID = -1;

const native = lazy(() => {
  const file = builtin("node:module")
    .createRequire(import.meta.url)
    .resolve(LOADER);
  const { module, dir } = loadPackage<Loader>(LOADER).loadNativeModule("pty");
  // macOS starts programs through a helper, which lies beside the binding, prebuilt or compiled.
  return { binding: module, helper: builtin("node:path").resolve(file, "..", dir, "spawn-helper") };
});

export function openPty(launch: Launch, setup: PtySetup, events: ChannelEvents): Channel {
  const gate = setup.configure && createGate(launch);
  try {
    return start(gate?.launch ?? launch, setup, events);
  } finally {
    gate?.open();
  }
}

function start(launch: Launch, setup: PtySetup, events: ChannelEvents): Channel {
  const fs = builtin("node:fs");
  let exited = (_status: ExitStatus) => {};
  const { fd, pid, pty } = fork(launch, setup, (status) => {
    forgetChild(pid);
    exited(status);
  });
  adoptChild(pid);

  // Holding the slave open defers the hang-up until the child has exited. Otherwise a program that
  // closes its streams on the way out, as cat does, could die of SIGHUP when we close the master.
  let slave: number;
  try {
    setup.configure?.(fd);
    keepFromOtherChildren(fd);
    slave = openSlave(pty);
  } catch (error) {
    signalChild(pid, "SIGKILL");
    openPort(fd, { data() {}, end() {} }).close();
    throw error;
  }

  const master = openPort(fd, events);
  let running = true;
  exited = (status) => {
    running = false;
    fs.closeSync(slave);
    master.drain(() => events.exit(status));
  };

  return {
    pid,
    get fd() {
      return master.fd;
    },
    write: (bytes) => master.write(bytes),
    whenWritable: (ready) => master.whenWritable(ready),
    pause: () => master.pause(),
    resume: () => master.resume(),
    resize({ columns, rows }) {
      if (master.fd !== undefined) native().binding.resize(master.fd, columns, rows, 0, 0);
    },
    kill(signal) {
      if (running) signalChild(pid, signal);
    },
    destroy: () => master.drain(() => master.close()),
  };
}

function openPort(fd: number, events: Pick<ChannelEvents, "data" | "end">): Port {
  return process.versions.deno ? openDenoPort(fd, events) : new Descriptor(fd, events);
}

/** A child_process child would inherit the master, and keep the terminal from hanging up. */
function keepFromOtherChildren(fd: number): void {
  try {
    setCloseOnExec(fd);
  } catch (error) {
    if (errorCode(error) !== "UNSUPPORTED") throw error;
  }
}

function openSlave(name: string): number {
  const fs = builtin("node:fs");
  try {
    return fs.openSync(name, fs.constants.O_RDWR | fs.constants.O_NOCTTY);
  } catch (error) {
    throw systemError(`Cannot open ${name}`, error);
  }
}

function fork(launch: Launch, { size, utf8 }: PtySetup, onExit: (status: ExitStatus) => void) {
  const { binding, helper } = native();
  try {
    return binding.fork(
      launch.command,
      launch.args,
      Object.entries(launch.env).map(([name, value]) => `${name}=${value}`),
      launch.cwd,
      size.columns,
      size.rows,
      UNCHANGED_ID,
      UNCHANGED_ID,
      utf8,
      helper,
      (code, signal) => onExit(exitStatus(code, signal)),
    );
  } catch (cause) {
    const message = "Cannot start a process: the system is out of terminals, descriptors or memory";
    throw new ExpectError("SPAWN_FAILED", message, { cause });
  }
}

function exitStatus(code: number, signal: number): ExitStatus {
  if (signal === 0) return { exitCode: code, signal: null };
  const { signals } = builtin("node:os").constants;
  const name = Object.entries(signals).find(([, number]) => number === signal)?.[0];
  return { exitCode: null, signal: (name ?? `SIG${signal}`) as NodeJS.Signals };
}
