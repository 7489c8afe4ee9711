import { onExit, onSuspend } from "@ttykit/exit-hook";
import { readStruct, writeStruct } from "../attributes/get-set";
import { drain } from "../line-control";
import { libc } from "../system/libc";
import { isPtyMaster } from "../system/own-ptys";
import { sameStruct, type TermiosStruct } from "../system/struct";
import { unlessGone } from "../system/syscall";

/**
 * Runs `abandon` if the process ends. On Ctrl-Z the shell gets the controlling terminal back as it
 * was found, and the mode returns on `fg`. Returns a function that ends the arrangement.
 */
export function watchProcess(
  open: {
    fd: number;
    found: TermiosStruct;
    applied: TermiosStruct;
  },
  abandon: () => void,
): () => void {
  const { fd } = open;
  let offExit = onExit(abandon);
  if (isPtyMaster(fd) || libc().tcgetpgrp(fd) < 0) return offExit;
  let inForce: TermiosStruct | undefined;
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
        if (!sameStruct(current, open.found)) inForce = current;
        writeStruct(fd, open.found);
      });
    },
    enter() {
      // In the background this changes nothing, but stops the process again until `fg`.
      unlessGone(() => drain(fd));
      offExit = onExit(abandon);
      unlessGone(() => writeStruct(fd, inForce ?? open.applied));
    },
  });
  return () => {
    offExit();
    offSuspend();
  };
}
