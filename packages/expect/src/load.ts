/** Loads a heavy dependency at the moment of its first use, synchronously. */
export function load<Module>(
  name: "node-pty" | "node-pty/lib/utils.js" | "@xterm/headless",
): Module {
  return process.getBuiltinModule("node:module").createRequire(import.meta.url)(name);
}
