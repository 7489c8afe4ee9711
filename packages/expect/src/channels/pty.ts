import { builtin, describeError, errorCode } from "@ttykit/common";
import { setAttributes, setWindowSize } from "@ttykit/termios";
import { sanitize } from "@ttykit/text";
import { ExpectError, systemError } from "../errors";
import type { ExitStatus, Size } from "../options";
import type { Channel, ChannelEvents } from "./channel";
import { adoptChild, blockUntil, forgetChild, signalChild } from "./children";
import { openDenoPort } from "./deno";
import { Descriptor, type Port } from "./descriptor";
import { foregroundActivity } from "./foreground";
import type { Launch } from "./launch";
import { check, libc, O_CLOEXEC } from "./libc";
import { spawnHelper } from "./node-pty";
import { hangUpJobs, hasExited, leftBehind } from "./processes";
import { expectExit } from "./reaper";
import { startOnLinux } from "./start-linux";
import { startThroughHelper } from "./start-macos";

export interface PtySetup {
  readonly size: Size;
  readonly utf8: boolean;
  /** Changes the terminal's settings before the program starts. */
  readonly configure: ((fd: number) => void) | undefined;
}

/** Starts a program on the terminal of that name, and returns its pid. */
type Starter = (launch: Launch, terminal: string, onExit: (status: ExitStatus) => void) => number;

interface Terminal {
  readonly master: number;
  /**
   * Holding it defers the hang-up until the child has exited. Otherwise a program that closes its
   * streams on the way out, as cat does, could die of SIGHUP when we close the master.
   */
  readonly slave: number;
  readonly path: string;
}

// These make a new terminal the same on Linux and macOS.
const FLAGS = { brkint: true, ixany: true, imaxbel: true, hupcl: true, echok: true };
const SPEED = 38_400;
const LONGEST_START = 2000;
const SHORTAGES = ["EAGAIN", "EMFILE", "ENFILE", "ENOMEM", "ENOSPC", "ENXIO"];

const startHere: Starter = (...args) =>
  process.platform === "linux" ? startOnLinux(...args) : startThroughHelper(spawnHelper(), ...args);

/** A program on a new pseudo-terminal, on Linux or macOS. */
export function openPty(
  launch: Launch,
  setup: PtySetup,
  events: ChannelEvents,
  start = startHere,
): Channel {
  const terminal = attempt("Cannot open a pseudo-terminal", createTerminal);
  let pid: number;
  try {
    prepare(terminal.slave, setup);
    pid = attempt(`Cannot run ${launch.command}`, () => start(launch, terminal.path, onExit));
  } catch (error) {
    libc().close(terminal.master);
    builtin("node:fs").closeSync(terminal.slave);
    throw error;
  }
  adoptChild(pid);
  // Until the child has taken the terminal, a Ctrl-C would go to nobody.
  blockUntil(() => libc().tcgetpgrp(terminal.master) > 0 || hasExited(pid), LONGEST_START);

  let running = true;
  let hangUp = () => hangUpJobs(pid, false);
  let lateEnd: (() => void) | undefined;
  const master = openPort(terminal.master, {
    data(bytes) {
      expectExit();
      events.data(bytes);
    },
    // macOS ends the output as the child exits, which can be before its status is known.
    end(error) {
      if (running) lateEnd = () => events.end(error);
      else events.end(error);
    },
  });

  function onExit(status: ExitStatus): void {
    running = false;
    forgetChild(pid);
    hangUp = leftBehind(pid);
    builtin("node:fs").closeSync(terminal.slave);
    master.drain(() => {
      events.exit(status);
      lateEnd?.();
    });
  }

  return {
    pid,
    get fd() {
      return master.fd;
    },
    write(bytes) {
      expectExit();
      return master.write(bytes);
    },
    whenWritable: (ready) => master.whenWritable(ready),
    pause: () => master.pause(),
    resume: () => master.resume(),
    resize(size) {
      if (master.fd !== undefined) setWindowSize(master.fd, size);
    },
    kill(signal) {
      if (running) signalChild(pid, signal);
      expectExit();
    },
    activity() {
      if (!running || master.fd === undefined) return { state: "busy" };
      const activity = foregroundActivity(pid, master.fd, terminal.slave);
      if (activity.state === "reading") master.drain(() => {});
      return activity;
    },
    destroy() {
      hangUp();
      master.drain(() => master.close());
    },
  };
}

/** The master is not opened by `node:fs`, which in a worker would close it after its stream has. */
function createTerminal(): Terminal {
  const fs = builtin("node:fs");
  const flags = fs.constants.O_RDWR | fs.constants.O_NOCTTY | fs.constants.O_NONBLOCK;
  const master = check(libc().posix_openpt(flags | O_CLOEXEC));
  try {
    check(libc().grantpt(master));
    check(libc().unlockpt(master));
    const name = Buffer.alloc(128);
    libc().ptsname_r(master, name, name.length);
    const path = name.toString("utf8", 0, name.indexOf(0));
    return { master, slave: fs.openSync(path, flags), path };
  } catch (error) {
    libc().close(master);
    throw error;
  }
}

function prepare(slave: number, { size, utf8, configure }: PtySetup): void {
  setAttributes(slave, { flags: { ...FLAGS, iutf8: utf8 }, inputSpeed: SPEED, outputSpeed: SPEED });
  setWindowSize(slave, size);
  configure?.(slave);
}

function openPort(fd: number, events: Pick<ChannelEvents, "data" | "end">): Port {
  return process.versions.deno
    ? openDenoPort(fd, events)
    : new Descriptor(fd, events, libc().close);
}

function attempt<T>(action: string, work: () => T): T {
  try {
    return work();
  } catch (cause) {
    if (cause instanceof ExpectError) throw cause;
    if (!SHORTAGES.includes(errorCode(cause) ?? "")) throw systemError(sanitize(action), cause);
    const shortage = "the system is out of terminals, descriptors or memory";
    const message = `Cannot start a process: ${shortage}; ${describeError(cause)}`;
    throw new ExpectError("SPAWN_FAILED", message, { cause });
  }
}
