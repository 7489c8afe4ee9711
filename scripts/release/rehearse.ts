import assert from "node:assert/strict";
import { cpSync, existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { typeScriptBlocks, withoutCode } from "../lib/markdown";
import { runProgram } from "../lib/programs";
import { copyOfRepository, folder, run, step, tool } from "../lib/sandbox";
import { libraries, type Package, published, readManifest, report, root } from "../lib/workspace";
import { type Registry, startRegistry } from "./registry";

const REPOSITORY = "example/ttykit";

/** Makes two releases from a copy of the repository, to a local registry, and uses them. */
export async function rehearseRelease(): Promise<void> {
  using registry = await startRegistry();
  const copy = copyOfRepository("release");
  const inCopy = ({ directory }: Package) => join(copy, relative(root, directory));
  for (const each of published) {
    cpSync(join(each.directory, "dist"), join(inCopy(each), "dist"), { recursive: true });
  }
  run(copy, tool("pnpm"), ["install", "--frozen-lockfile", "--prefer-offline", "--ignore-scripts"]);

  step("release: every package is versioned and published", () => {
    const everything = published.map(({ manifest }) => `"${manifest.name}": patch`);
    assert.equal(release(copy, everything, registry).length, published.length);
    for (const each of published) {
      const changelog = readFileSync(join(inCopy(each), "CHANGELOG.md"), "utf8");
      assert.ok(changelog.includes(`## ${readManifest(inCopy(each)).version}`), each.name);
    }
  });

  for (const library of libraries) {
    const title = `release: ${library.name} installs by name, and its first program runs`;
    report(title, await tryByName(library, registry).catch((error: Error) => [error.message]));
  }

  step("release: a package gains a feature alone, and an installed project takes it", () => {
    const [id, ...others] = release(copy, ['"@ttykit/text": minor'], registry);
    assert.deepEqual(others, []);
    const project = folder("by-name-shell");
    run(project, "npm", ["update", "--prefer-online", "--no-audit", "@ttykit/text"]);
    const found: { pkgid: string }[] = JSON.parse(run(project, "npm", ["query", "#@ttykit/text"]));
    assert.deepEqual(
      found.map(({ pkgid }) => pkgid),
      [id],
    );
  });
}

/** Adds a changeset, and runs the workflow's steps. Returns what was published. */
function release(copy: string, bumps: readonly string[], { npmrc }: Registry): string[] {
  const changeset = `---\n${bumps.join("\n")}\n---\n\nA rehearsal.\n`;
  writeFileSync(join(copy, ".changeset", "rehearsal.md"), changeset);
  run(copy, tool("changeset"), ["version"]);
  const config = join(folder("publisher", { npmrc }), "npmrc");
  const env = [`GITHUB_REPOSITORY=${REPOSITORY}`, `npm_config_userconfig=${config}`];
  const log = run(copy, "env", [...env, tool("tsx"), "scripts/release/publish.ts"]);
  return [...log.matchAll(/^Published (\S+)$/gm)].map(([, id = ""]) => id);
}

async function tryByName({ name, manifest }: Package, { npmrc }: Registry): Promise<string[]> {
  const project = folder(`by-name-${name}`, { "package.json": { private: true }, ".npmrc": npmrc });
  run(project, "npm", [
    "install",
    "--ignore-scripts",
    "--prefer-offline",
    "--no-audit",
    manifest.name,
  ]);
  const readme = readFileSync(join(project, "node_modules", manifest.name, "README.md"), "utf8");
  writeFileSync(join(project, "first.mjs"), typeScriptBlocks(readme)[0]?.code ?? "");
  const { status, stdout, stderr } = await runProgram(
    join(project, "first.mjs"),
    project,
    "hello\n",
  );
  const ran = status === 0 && stdout.trim() !== "";
  return [
    ...(ran ? [] : [`The program ended with ${status}: ${stdout}${stderr}`]),
    ...brokenLinks(readme),
    ...wrongWeight(readme, project),
  ];
}

/** On a registry's page a link must be absolute. One to our repository must name a file of it. */
function brokenLinks(readme: string): string[] {
  const targets = [...withoutCode(readme).matchAll(/\]\(([^)#\s]+)/g)].map(([, url = ""]) => url);
  const ours = new RegExp(`^https://[^/]+/${REPOSITORY}/(?:blob/)?[\\da-f]{40}/(.*)`);
  const leads = (url: string) =>
    url.startsWith("https://") && existsSync(join(root, ours.exec(url)?.[1] ?? ""));
  return targets.filter((url) => !leads(url)).map((url) => `The link ${url} leads nowhere`);
}

/** The weight is the sum of the files in `node_modules`, on Linux x64. A README may be 20% out. */
function wrongWeight(readme: string, project: string): string[] {
  if (process.platform !== "linux" || process.arch !== "x64") return [];
  const bytes = readdirSync(join(project, "node_modules"), { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .reduce((sum, entry) => sum + statSync(join(entry.parentPath, entry.name)).size, 0);
  const [, amount, unit] = /install\s+weighs\s+([\d.]+)\s+(kB|MB)/.exec(readme) ?? [];
  const stated = Number(amount) * (unit === "kB" ? 1e3 : 1e6);
  const size = bytes < 1e6 ? `${Math.round(bytes / 1e3)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;
  return Math.abs(stated / bytes - 1) < 0.2
    ? []
    : [`The README should say: An install weighs ${size}`];
}
