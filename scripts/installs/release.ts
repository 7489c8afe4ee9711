import assert from "node:assert/strict";
import { cpSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { copyOfRepository, folder, run, step, tool } from "../lib/sandbox";
import { type Manifest, published, readManifest, root } from "../lib/workspace";

/** Rehearses a release in a copy: a breaking change to shellwords, and a fix to termios. */
export function checkRelease(): void {
  step(
    "changeset version and a dry-run publish give independent versions and correct ranges",
    () => {
      const copy = copyOfRepository("release");
      const inCopy = (directory: string) => join(copy, relative(root, directory));
      const changesets = join(copy, ".changeset");
      for (const file of readdirSync(changesets))
        if (file.endsWith(".md")) rmSync(join(changesets, file));
      const bumps = '"@ttykit/shellwords": major\n"@ttykit/termios": patch';
      writeFileSync(join(changesets, "rehearsal.md"), `---\n${bumps}\n---\n\nA rehearsal.\n`);
      for (const { directory } of published)
        cpSync(join(directory, "dist"), join(inCopy(directory), "dist"), { recursive: true });
      run(copy, tool("pnpm"), [
        "install",
        "--frozen-lockfile",
        "--prefer-offline",
        "--ignore-scripts",
      ]);
      run(copy, tool("changeset"), ["version"]);

      const versions = new Map(
        published.map(({ manifest, directory }) => [
          manifest.name,
          readManifest(inCopy(directory)).version,
        ]),
      );
      const changed = published.filter(
        ({ manifest }) => versions.get(manifest.name) !== manifest.version,
      );
      // The packages that depend on shellwords must follow it. A fix stays within its dependants' ranges.
      assert.deepEqual(changed.map(({ name }) => name).sort(), [
        "demo",
        "readline",
        "shell",
        "shellwords",
        "termios",
      ]);

      const flags = ["--dry-run", "--force", "--no-git-checks", "--ignore-scripts"];
      const log = run(copy, "env", [
        "npm_config_offline=true",
        tool("pnpm"),
        "publish",
        "--recursive",
        ...flags,
      ]);
      const listed = [...log.matchAll(/^\+ (\S+)$/gm)].map(([, id]) => id);
      assert.deepEqual(
        listed.sort(),
        [...versions].map(([name, version]) => `${name}@${version}`).sort(),
      );

      for (const { name, directory } of published) {
        const tarball = join(folder("released"), `${name}.tgz`);
        run(inCopy(directory), tool("pnpm"), ["pack", "--out", tarball]);
        const packed: Manifest = JSON.parse(
          run(copy, "tar", ["-xzOf", tarball, "package/package.json"]),
        );
        for (const [dependency, range] of Object.entries(packed.dependencies ?? {})) {
          if (dependency.startsWith("@ttykit/"))
            assert.equal(range, `^${versions.get(dependency)}`);
        }
      }
    },
  );
}
