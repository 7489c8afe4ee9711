import { onExit, onSuspend } from "@ttykit/exit-hook";
import { drain } from "../control";
import { readStruct, writeStruct } from "../driver";
import { isPtyMaster } from "../pty";
import { unlessGone } from "../system/call";
import { libc } from "../system/native";
import { type Struct, sameStruct } from "../system/struct";

/**
 * Runs `abandon` if the process ends. On Ctrl-Z the shell gets the controlling terminal back as it
 * was found, and the mode returns on `fg`. Returns a function that ends the arrangement.
 */
export function watchProcess(
  hold: {
    fd: number;
    found: Struct;
    applied: Struct;
  },
  abandon: () => void,
): () => void {
  const { fd } = hold;
  let offExit = onExit(abandon);
  if (isPtyMaster(fd) || libc().tcgetpgrp(fd) < 0) return offExit;
  let inForce: Struct | undefined;
  const offSuspend = onSuspend({
    leave() {
      // A listener could not run before `fg`, so it would keep a stopped job from being killed.
      offExit();
      inForce = undefined;
      // If a parent such as npm stopped first, the shell has already taken the terminal.
      if (libc().tcgetpgrp(fd) !== libc().getpgrp()) return;
      unlessGone(() => {
        const current = readStruct(fd);
        // After a SIGSTOP these are the shell's settings, and not the program's.
        if (!sameStruct(current, hold.found)) inForce = current;
        writeStruct(fd, hold.found);
      });
    },
    enter() {
      // In the background this changes nothing, but stops the process again until `fg`.
      unlessGone(() => drain(fd));
      offExit = onExit(abandon);
      unlessGone(() => writeStruct(fd, inForce ?? hold.applied));
    },
  });
  return () => {
    offExit();
    offSuspend();
  };
}
