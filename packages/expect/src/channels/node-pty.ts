import { builtin, lazy, loadPackage, resolvePackage } from "@ttykit/common";
import { loadNative } from "./libc";

// node-pty's JavaScript drops the end of a child's output and ends its streams on timers. So only
// its binaries are used, at an exactly pinned version.

interface Loader {
  loadNativeModule(name: string): { module: unknown; dir: string };
}

/** The last flag of each asks for node-pty's own copy of the console, in place of the system's. */
export interface Conpty {
  startProcess(
    file: string,
    columns: number,
    rows: number,
    debug: false,
    pipeName: string,
    inheritCursor: false,
    ownConsole: false,
  ): { pty: number; conin: string; conout: string };
  connect(
    id: number,
    commandLine: string,
    cwd: string,
    env: string[],
    ownConsole: false,
    onExit: (code: number) => void,
  ): { pid: number };
  resize(id: number, columns: number, rows: number, ownConsole: false): void;
  kill(id: number, ownConsole: false): void;
}

const loader = () => loadPackage<Loader>("node-pty/lib/utils.js");

/** The addon that makes a pseudo-console on Windows. */
export const conptyAddon = lazy(() =>
  loadNative("node-pty", () => loader().loadNativeModule("conpty").module as Conpty),
);

/** The program that gives a child its terminal on macOS. It lies beside the addon for Unix. */
export const spawnHelper = lazy(() =>
  loadNative("node-pty", () => {
    const { dir } = loader().loadNativeModule("pty");
    const file = resolvePackage("node-pty/lib/utils.js");
    return builtin("node:path").resolve(file, "..", dir, "spawn-helper");
  }),
);
