// Publishes each package whose version the registry lacks. Arguments go to `npm publish`.
import { spawnSync } from "node:child_process";
import { run } from "../lib/sandbox";
import { type Package, published, root } from "../lib/workspace";
import { stage } from "./stage";

const repository = process.env.GITHUB_REPOSITORY;
if (!repository) {
  console.error("Set GITHUB_REPOSITORY to OWNER/NAME. The packages' pages link to it.");
  process.exit(2);
}
const commit = run(root, "git", ["rev-parse", "HEAD"]).trim();

// Nobody may get a package before those that it depends on.
const ordered = new Set<Package>();
function place(subject: Package): void {
  const needs = published.filter(({ manifest }) => subject.manifest.dependencies?.[manifest.name]);
  needs.forEach(place);
  ordered.add(subject);
}
published.forEach(place);

for (const subject of ordered) {
  const id = `${subject.manifest.name}@${subject.manifest.version}`;
  const known = spawnSync("npm", ["view", id, "version"], { encoding: "utf8" });
  if (known.status === 0 && known.stdout.trim() !== "") continue;
  run(stage(subject, { repository, commit }), "npm", ["publish", ...process.argv.slice(2)]);
  console.log(`Published ${id}`);
}
