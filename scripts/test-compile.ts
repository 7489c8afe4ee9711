import { mkdirSync, renameSync, writeFileSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { buildSync } from "esbuild";

/**
 * Turns a TypeScript program into JavaScript, and returns the path of that. Node starts it several
 * times faster than it starts a loader. It is written inside the same package, where its imports resolve.
 */
export function compiled(program: string): string {
  const source = resolve(program);
  const folder = join(dirname(source), "..", ".compiled");
  const target = join(folder, basename(source).replace(/ts$/, "js"));
  const { outputFiles } = buildSync({
    entryPoints: [source],
    bundle: true,
    packages: "external",
    platform: "node",
    format: "esm",
    target: "node20.19",
    define: { "import.meta.url": JSON.stringify(pathToFileURL(source).href) },
    write: false,
  });
  // Another test may be running the same program, and must never read half of it.
  mkdirSync(folder, { recursive: true });
  const draft = `${target}.${process.pid}`;
  writeFileSync(draft, outputFiles[0]?.text ?? "");
  renameSync(draft, target);
  return target;
}
