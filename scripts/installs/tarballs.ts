import { join } from "node:path";
import { folder, run, tool } from "../lib/sandbox";
import { type Package, published } from "../lib/workspace";

const destination = folder("tarballs");

export const tarballOf = ({ name, manifest }: Package) =>
  join(destination, `ttykit-${name}-${manifest.version}.tgz`);

export function packAll(): void {
  for (const { directory } of published)
    run(directory, tool("pnpm"), ["pack", "--pack-destination", destination]);
}

/** A new project that depends on this one package. Its ttykit dependencies come from tarballs too. */
export function installAlone(subject: Package): string {
  const sources = published.map((each) => [each.manifest.name, `file:${tarballOf(each)}`] as const);
  const project = folder(`alone-${subject.name}`, {
    "package.json": {
      private: true,
      dependencies: { [subject.manifest.name]: `file:${tarballOf(subject)}` },
      overrides: Object.fromEntries(sources),
    },
  });
  run(project, "npm", ["install", "--ignore-scripts", "--prefer-offline", "--no-audit"]);
  return project;
}
