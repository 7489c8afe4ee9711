import { onSuspend } from "@ttykit/exit-hook";
import { readStruct, writeStruct } from "../driver";
import { isPtyMaster } from "../pty";
import { unlessGone } from "../system/call";
import { libc } from "../system/native";
import { type Struct, sameStruct } from "../system/struct";

/**
 * On Ctrl-Z the shell gets its terminal back as it was found, and the mode returns on `fg`. Other
 * terminals than the controlling one are left alone. Returns a function that ends the arrangement.
 */
export function leaveWhileStopped(hold: {
  fd: number;
  found: Struct;
  applied: Struct;
}): () => void {
  const { fd } = hold;
  if (isPtyMaster(fd) || libc().tcgetpgrp(fd) < 0) return () => {};
  let inForce: Struct | undefined;
  return onSuspend({
    leave() {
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
    enter: () => unlessGone(() => writeStruct(fd, inForce ?? hold.applied)),
  });
}
