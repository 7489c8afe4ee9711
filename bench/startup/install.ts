import { cpSync } from "node:fs";
import { join } from "node:path";
import { install, packAll } from "../../scripts/installs/tarballs";
import { folder } from "../../scripts/lib/sandbox";
import { libraries, readManifest } from "../../scripts/lib/workspace";
import { PROGRAMS } from "./launch";

const MEASURED = ["shellwords", "text", "terminal", "readline", "prompt", "shell"];
const PEERS = [
  ...["cac", "citty", "commander", "@stricli/core"],
  ...["@clack/prompts", "table", "cli-table3"],
];

/** A project with the programs in it, our packages from their tarballs, and the lockfile's peers. */
export function installProject(): string {
  const packages = libraries.filter(({ name }) => MEASURED.includes(name));
  packAll(packages);
  const versionOf = (peer: string) =>
    readManifest(join(import.meta.dirname, "..", "node_modules", peer)).version;
  const peers = Object.fromEntries(PEERS.map((peer) => [peer, versionOf(peer)]));
  const project = install("startup", packages, peers, []);
  // The floors import this, since no library can cost less than being found.
  folder("startup/node_modules/empty-package", {
    "package.json": { name: "empty-package", type: "module", exports: "./index.js" },
    "index.js": "",
  });
  cpSync(PROGRAMS, project, { recursive: true });
  return project;
}
