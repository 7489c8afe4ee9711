import { readFileSync } from "node:fs";
import { join } from "node:path";
import { folder, run, tool } from "../lib/sandbox";
import { type Package, projectFiles, published, readManifest, root } from "../lib/workspace";

const destination = folder("tarballs");

export const tarballOf = ({ name, manifest }: Package) =>
  join(destination, `ttykit-${name}-${manifest.version}.tgz`);

export function packAll(packages: readonly Package[] = published): void {
  for (const { directory } of packages)
    run(directory, tool("pnpm"), ["pack", "--pack-destination", destination]);
}

/** A new project that depends on this one package. Its ttykit dependencies come from tarballs too. */
export function installAlone(subject: Package): string {
  return install(`alone-${subject.name}`, [subject], {}, []);
}

/** A new project that depends on every package, and on what their examples import. */
export function installTogether(name: string, npmFlags: readonly string[]): string {
  const development = [root, ...published.map(({ directory }) => directory)].flatMap((directory) =>
    Object.entries(readManifest(directory).devDependencies ?? {}),
  );
  const examples = projectFiles("packages/*/examples/*.ts")
    .map((file) => readFileSync(join(root, file), "utf8"))
    .join("");
  const imported = development.filter(
    ([dependency]) =>
      !dependency.startsWith("@ttykit/") && examples.includes(`from "${dependency}`),
  );
  return install(name, published, Object.fromEntries(imported), npmFlags);
}

/** A new project that depends on these packages, and on `others` at the given versions. */
export function install(
  name: string,
  packages: readonly Package[],
  others: Record<string, string>,
  npmFlags: readonly string[],
): string {
  const sources = (some: readonly Package[]) =>
    Object.fromEntries(some.map((each) => [each.manifest.name, `file:${tarballOf(each)}`]));
  const project = folder(name, {
    "package.json": {
      private: true,
      dependencies: { ...others, ...sources(packages) },
      overrides: sources(published),
    },
  });
  const flags = ["--ignore-scripts", "--prefer-offline", "--no-audit", ...npmFlags];
  run(project, "npm", ["install", ...flags]);
  return project;
}
