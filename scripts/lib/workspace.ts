import { execFileSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "../tools.mjs";

export { root };

export interface Manifest {
  name: string;
  version: string;
  exports?: Record<string, { types: string } | string>;
  dependencies?: Record<string, string>;
  devDependencies?: Record<string, string>;
}

export interface Package {
  /** The folder's name, which is the package's without its scope. */
  name: string;
  directory: string;
  manifest: Manifest;
}

export function readManifest(directory: string): Manifest {
  return JSON.parse(readFileSync(join(directory, "package.json"), "utf8"));
}

export function packagesIn(parent: string): Package[] {
  return readdirSync(parent)
    .map((name) => ({ name, directory: join(parent, name) }))
    .filter(({ directory }) => existsSync(join(directory, "package.json")))
    .map((entry) => ({ ...entry, manifest: readManifest(entry.directory) }));
}

export const libraries = packagesIn(join(root, "packages"));
/** Everything that is published. */
export const published = [...libraries, ...packagesIn(join(root, "apps"))];

/** Each specifier that a user can import, such as `@ttykit/readline/node`, and its declarations. */
export function entryPoints({
  manifest,
  directory,
}: Package): { specifier: string; types: string }[] {
  return Object.entries(manifest.exports ?? {}).flatMap(([path, target]) =>
    typeof target === "string"
      ? []
      : { specifier: manifest.name + path.slice(1), types: join(directory, target.types) },
  );
}

/** The files of the working tree that git does not ignore, relative to the root. */
export function projectFiles(...patterns: string[]): string[] {
  const args = ["ls-files", "-z", "--cached", "--others", "--exclude-standard", "--", ...patterns];
  const names = execFileSync("git", args, { cwd: root, encoding: "utf8" }).split("\0");
  return names.filter((name) => name !== "" && existsSync(join(root, name)));
}

/** Why a check could not be made here. */
export interface Skipped {
  skipped: string;
}

/** Prints the outcome of a check, and makes the process fail if it found anything. */
export function report(title: string, problems: readonly string[] | Skipped): void {
  if ("skipped" in problems) {
    console.log(`SKIPPED ${title}: ${problems.skipped}`);
    return;
  }
  console.log(`${problems.length === 0 ? "ok    " : "FAILED"} ${title}`);
  for (const problem of problems) console.log(`       ${problem}`);
  if (problems.length > 0) process.exitCode = 1;
}
