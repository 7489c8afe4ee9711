import { builtin } from "@ttykit/common";

type Callable = (...inputs: unknown[]) => unknown;

/** Where descriptors cannot be moved, a child is given others in place of our 0 and 1. */
export function guardChildren(): void {
  const children = builtin("node:child_process");
  const guard = (owner: object, name: string) => {
    const original = Reflect.get(owner, name) as Callable;
    Reflect.set(owner, name, function (this: unknown, ...inputs: unknown[]) {
      return original.apply(this, inputs.map(withoutOurs));
    });
  };
  // Every way of starting a child in the background ends in this method.
  guard(children.ChildProcess.prototype, "spawn");
  for (const name of ["spawnSync", "execSync", "execFileSync"]) guard(children, name);
  builtin("node:module").syncBuiltinESMExports();
}

function withoutOurs(options: unknown): unknown {
  const { stdio } = (options ?? {}) as { stdio?: unknown };
  const given = stdio === "inherit" ? [0, 1, 2] : stdio;
  if (!Array.isArray(given)) return options;
  const replace = (entry: unknown, index: number) => {
    const fd = entry === "inherit" ? index : ((entry as { fd?: number } | null)?.fd ?? entry);
    if (fd === 0) return "ignore";
    return fd === 1 ? 2 : entry;
  };
  return { ...(options as object), stdio: given.map(replace) };
}
