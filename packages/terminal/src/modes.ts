import { onExit } from "@ttykit/exit-hook";
import { type Input, ignore, isOwnTerminal } from "./streams";

/** A change to a terminal that must be undone on every way out, and while the process is stopped. */
export interface Mode {
  enter(): void;
  leave(): void;
}

export interface RawMode extends Disposable {
  close(): void;
}

/** The modes of the process's own terminal, oldest first. */
const ownModes: Mode[] = [];
const rawUsers = new WeakMap<Input, { count: number; wasRaw: boolean }>();

/** Enters a mode, and returns the function that leaves it for good. */
export function keepMode(mode: Mode, onOwnTerminal: boolean): () => void {
  let kept = true;
  const release = () => {
    if (!kept) return;
    kept = false;
    mode.leave();
    withdraw();
    if (!onOwnTerminal) return;
    ownModes.splice(ownModes.indexOf(mode), 1);
    if (ownModes.length === 0) watchJobControl("off");
  };
  const withdraw = onExit(release);
  if (onOwnTerminal && ownModes.push(mode) === 1) watchJobControl("on");
  mode.enter();
  return release;
}

/** Keeps a terminal raw until closed. It nests, and does nothing to a stream that is no terminal. */
export function rawMode(input: Input = process.stdin): RawMode {
  const close =
    input.setRawMode && input.isTTY ? keepMode(rawModeOf(input), isOwnTerminal(input)) : ignore;
  return { close, [Symbol.dispose]: close };
}

function rawModeOf(input: Input): Mode {
  const users = rawUsers.get(input) ?? { count: 0, wasRaw: false };
  rawUsers.set(input, users);
  return {
    enter() {
      if (users.count++ > 0) return;
      users.wasRaw = input.isRaw === true;
      setRaw(input, true);
    },
    leave() {
      if (--users.count === 0) setRaw(input, users.wasRaw);
    },
  };
}

/** On a terminal that has closed, Node emits or throws an error. There is nothing left to set. */
function setRaw(input: Input, raw: boolean): void {
  input.on("error", ignore);
  try {
    input.setRawMode?.(raw);
  } catch {
    // As above.
  }
  input.off("error", ignore);
}

function watchJobControl(method: "on" | "off"): void {
  if (process.platform === "win32") return;
  process[method]("SIGTSTP", onStopSignal);
  process[method]("SIGCONT", onContinueSignal);
}

function onStopSignal(): void {
  // A program that listens for the signal has taken over its meaning.
  if (process.listenerCount("SIGTSTP") === 1) outsideModes(stopProcess);
}

/** After a SIGSTOP, which cannot be caught, the user's shell has put its own modes in place. */
function onContinueSignal(): void {
  outsideModes(ignore);
}

/** Does what Ctrl-Z does outside raw mode, and returns after `fg`. */
export function suspend(): void {
  if (process.platform === "win32") return;
  outsideModes(() => {
    // Only this process is signalled, and the user's shell waits for the whole job to stop.
    if (hasParentInJob()) process.stderr.write("Press Ctrl-Z again to stop the rest of this job\n");
    stopProcess();
  });
}

function stopProcess(): void {
  process.kill(process.pid, "SIGTSTP");
}

function outsideModes(action: () => void): void {
  watchJobControl("off");
  for (const mode of ownModes.toReversed()) mode.leave();
  action();
  for (const mode of ownModes) mode.enter();
  if (ownModes.length > 0) watchJobControl("on");
  // A job in the background is not told of resizes. This makes Node read the size again.
  process.kill(process.pid, "SIGWINCH");
}

/** Whether a wrapper such as `npm start` shares our process group. Known only where /proc is. */
function hasParentInJob(): boolean {
  const { readFileSync } = process.getBuiltinModule("node:fs");
  const groupOf = (pid: number) =>
    readFileSync(`/proc/${pid}/stat`, "latin1").split(") ").at(-1)?.split(" ")[2];
  try {
    return groupOf(process.pid) === groupOf(process.ppid);
  } catch {
    return false;
  }
}
