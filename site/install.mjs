// Installs the site's tools, which are no part of the workspace, unless they match the lockfile.
import { copyFileSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { root, runTool } from "../scripts/tools.mjs";

const site = join(root, "site");
const wanted = join(site, "package-lock.json");
const installed = join(site, "node_modules", "installed-lock.json");

if (!existsSync(installed) || !readFileSync(installed).equals(readFileSync(wanted))) {
  console.error("Installing the site's tools…");
  runTool("npm", ["ci", "--include=dev", "--ignore-scripts"], { cwd: site, quiet: true });
  copyFileSync(wanted, installed);
}
