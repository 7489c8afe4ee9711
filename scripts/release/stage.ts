import { readFileSync, writeFileSync } from "node:fs";
import { join, posix, relative } from "node:path";
import { folder, run, tool } from "../lib/sandbox";
import { type Package, readManifest, root } from "../lib/workspace";

/** Where a release's source is on GitHub. */
export interface Source {
  /** `OWNER/NAME` */
  repository: string;
  commit: string;
}

/**
 * Unpacks a package's tarball into a folder, and makes it ready for a registry. Its page there is
 * outside the repository, so the README's links become absolute. Provenance needs `repository`.
 */
export function stage(subject: Package, source: Source): string {
  const parent = folder(join("staged", subject.name));
  run(subject.directory, tool("pnpm"), ["pack", "--out", join(parent, "package.tgz")]);
  run(parent, "tar", ["-xzf", "package.tgz"]);
  const staged = join(parent, "package");
  const directory = relative(root, subject.directory).replaceAll("\\", "/");
  const home = `https://github.com/${source.repository}`;

  const manifest = {
    ...readManifest(staged),
    repository: { type: "git", url: `git+${home}.git`, directory },
    homepage: `${home}/tree/main/${directory}#readme`,
    bugs: `${home}/issues`,
    // Both are for the workspace, and name packages that are never published.
    devDependencies: undefined,
    scripts: undefined,
    // The rest is for pnpm, which has used it in packing. npm would warn of it.
    publishConfig: { access: "public" },
  };
  writeFileSync(join(staged, "package.json"), `${JSON.stringify(manifest, null, 2)}\n`);
  const readme = join(staged, "README.md");
  writeFileSync(readme, withAbsoluteLinks(readFileSync(readme, "utf8"), directory, source));
  return staged;
}

/** Code, which is left alone, or else a link or a picture whose target is a file of ours. */
const LINK = /^```.*?^```$|(!?)(\[(?:[^\]`]|`[^`]*`)*\])\((?!\w+:|#)([^)\s]+)\)|`[^`\n]*`/gms;

function withAbsoluteLinks(markdown: string, directory: string, { repository, commit }: Source) {
  return markdown.replace(LINK, (whole, bang: string, text: string, target: string | undefined) => {
    if (target === undefined) return whole;
    const base = bang
      ? `https://raw.githubusercontent.com/${repository}/${commit}`
      : `https://github.com/${repository}/blob/${commit}`;
    return `${bang}${text}(${base}/${posix.join(directory, target)})`;
  });
}
