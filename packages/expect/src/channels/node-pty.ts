import { builtin, lazy, loadPackage, resolvePackage } from "@ttykit/common";
import { loadNative } from "./libc";

// node-pty's JavaScript drops the end of a child's output and ends its streams on timers. So only
// its binaries are used, at an exactly pinned version. The build copies them to `dist/node-pty`.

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

/** The addon that makes a pseudo-console on Windows. */
export const conptyAddon = lazy(() =>
  loadNative("node-pty's addon", () => loadPackage<Conpty>(findBinary("conpty.node"))),
);

/** The program that gives a child its terminal on macOS. */
export const spawnHelper = lazy(() =>
  loadNative("node-pty's helper", () => findBinary("spawn-helper")),
);

/** Looks beside this code. A bundle may instead reach the installed package, or node-pty itself. */
export function findBinary(name: string, system = `${process.platform}-${process.arch}`): string {
  const file = `node-pty/prebuilds/${system}/${name}`;
  const installed = () => builtin("node:path").dirname(resolvePackage("@ttykit/expect"));
  for (const place of [() => `./${file}`, () => `${installed()}/${file}`, () => file]) {
    try {
      return resolvePackage(place());
    } catch {
      // It may be in the next place.
    }
  }
  throw new Error(
    `${file} is missing. Keep @ttykit/expect installed, or copy its dist/node-pty beside the bundle`,
  );
}
