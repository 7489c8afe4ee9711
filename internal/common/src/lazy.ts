/** A value that is made at its first use, and then kept. If `create` throws, it is tried again. */
export function lazy<Value>(create: () => Value): () => Value {
  let made: { value: Value } | undefined;
  return () => {
    made ??= { value: create() };
    return made.value;
  };
}

/**
 * One of Node's own modules. An `import` of it would evaluate all of its lazy exports, which would
 * be much of a program's start-up time.
 */
export const builtin: typeof process.getBuiltinModule = (id: string) =>
  process.getBuiltinModule(id);

/** Loads a CommonJS dependency now, synchronously. A bundler leaves the call alone. */
export function loadPackage<Module>(name: string): Module {
  return requireHere()(name);
}

/** The path of a dependency's file. */
export function resolvePackage(name: string): string {
  return requireHere().resolve(name);
}

function requireHere(): NodeJS.Require {
  // In a CommonJS bundle `import.meta` is empty.
  const here = typeof __filename === "string" && !import.meta.url ? __filename : import.meta.url;
  forgetLastStat(here);
  return builtin("node:module").createRequire(here);
}

/**
 * The status of a descriptor that may be a socket or a FIFO. Node keeps a result in bigints apart
 * from the last `stat`, so this cannot mislead a later `import`: see `forgetLastStat`.
 */
export function descriptorStatus(fd: number) {
  return builtin("node:fs").fstatSync(fd, { bigint: true });
}

/**
 * Node's `realpathSync` consults the result of the last `stat`, whoever made it, and stops following
 * links if that was of a socket or a FIFO. A package that pnpm has linked then cannot find its own
 * dependencies. So the last `stat` is made one of a plain file, which the process may read.
 */
function forgetLastStat(file: string): void {
  try {
    builtin("node:fs").statSync(file.startsWith("file:") ? new URL(file) : file);
  } catch {
    // The code does not come from a file.
  }
}
