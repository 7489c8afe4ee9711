import { builtin, errorCode } from "@ttykit/common";
import type { Activity } from "./channel";
import { libc, POLLIN } from "./libc";
import { membersOf } from "./processes";
import { awaitedDescriptors, callNumbers } from "./system-calls";

const fs = () => builtin("node:fs");

// The device /dev/tty, which in a session is that session's terminal.
const OWN_TERMINAL = 0x500;
const BUSY: Activity = { state: "busy" };
const UNKNOWN: Activity = { state: "unknown" };

/** What the foreground job of a session is doing, by the kernel's account of each of its threads. */
export function foregroundActivity(session: number, master: number, slave: number): Activity {
  if (!callNumbers()) return UNKNOWN;
  // The driver passes input on in the background. A poll waits for that, and so for the wake-up.
  const request = Int32Array.of(slave, POLLIN);
  libc().poll(request, 1, 0);
  const hasInput = (request[1] ?? 0) >> 16 === POLLIN;

  const group = libc().tcgetpgrp(master);
  const tasks = membersOf(session)
    .filter((pid) => libc().getpgid(pid) === group)
    .flatMap((pid) => threadsOf(pid));
  const devices = [fs().fstatSync(slave).rdev, OWN_TERMINAL];
  const isTerminal = (task: string, fd: number) => {
    const file = fs().statSync(`${task}/fd/${fd}`, { throwIfNoEntry: false });
    return file?.isCharacterDevice() && devices.includes(file.rdev);
  };

  let [isReading, isRunning, isHidden] = [false, false, tasks.length === 0];
  let history = "";
  for (const task of tasks) {
    try {
      const status = fs().readFileSync(`${task}/status`, "latin1");
      const state = /^State:\s*(\w)/m.exec(status)?.[1];
      history += `${task} ${status.match(/_ctxt_switches:.*/g)}`;
      isRunning ||= state === "R" || state === "D";
      if (state === "S") isReading ||= awaitedDescriptors(task).some((fd) => isTerminal(task, fd));
    } catch (error) {
      if (errorCode(error) === "ENOENT" || errorCode(error) === "ESRCH") isRunning = true;
      else isHidden = true;
    }
  }
  if (isReading) return hasInput ? BUSY : { state: "reading", rest: isRunning ? null : history };
  return isHidden && !isRunning ? UNKNOWN : BUSY;
}

function threadsOf(pid: number): string[] {
  const folder = `/proc/${pid}/task`;
  try {
    return fs()
      .readdirSync(folder)
      .map((thread) => `${folder}/${thread}`);
  } catch {
    // It has just gone, which the read of its status will find.
    return [`${folder}/${pid}`];
  }
}
