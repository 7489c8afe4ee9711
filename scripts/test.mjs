// Usage: node scripts/test.mjs [PACKAGE] [ARG...]. The arguments after the package are vitest's.
// vitest runs in this very process, so that it has the terminal while it watches.
import { existsSync, readdirSync } from "node:fs";
import { basename, join } from "node:path";
import { pathToFileURL } from "node:url";
import { install, root } from "./tools.mjs";

const args = process.argv.slice(2);
const name = args[0]?.startsWith("-") ? undefined : args.shift()?.replace("@ttykit/", "");
const folders = ["packages", "apps", "internal"]
  .flatMap((group) => readdirSync(join(root, group)).map((each) => join(root, group, each)))
  .filter((folder) => existsSync(join(folder, "test")));
const folder = name === undefined ? root : folders.find((each) => basename(each) === name);
if (!folder) {
  const names = folders.map((each) => basename(each)).join(", ");
  console.error(`No package named "${name}" has tests. These do: ${names}.`);
  process.exit(2);
}

install();
process.chdir(folder);
const vitest = join(root, "node_modules", "vitest", "vitest.mjs");
const watches = args.includes("--watch") || args.includes("-w");
process.argv = [process.execPath, vitest, watches ? "watch" : "run", ...args];
await import(pathToFileURL(vitest).href);
