let guarded = false;

/**
 * Call this when the process's own terminal may have closed. At exit Node puts back the settings of
 * descriptors 0 to 2, and aborts with a core dump if that fails. It passes over closed ones.
 */
export function guardExitAfterHangUp(): void {
  if (guarded || process.platform === "win32") return;
  guarded = true;
  process.once("exit", () => {
    for (const fd of [0, 1, 2]) closeIfHungUp(fd);
  });
}

function closeIfHungUp(fd: number): void {
  const { isatty } = process.getBuiltinModule("node:tty");
  const { closeSync, fstatSync, statSync } = process.getBuiltinModule("node:fs");
  try {
    const file = fstatSync(fd);
    const wasTerminal = file.isCharacterDevice() && file.rdev !== statSync("/dev/null").rdev;
    if (wasTerminal && !isatty(fd)) closeSync(fd);
  } catch {
    // It is closed already.
  }
}
