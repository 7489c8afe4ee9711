// The demo runs in this very process, so nothing stands between it and its terminal or signals.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { install, root, runTool } from "./tools.mjs";

const main = join(root, "apps", "demo", "dist", "main.js");
install();
if (!existsSync(main)) console.error("Building…");
runTool("turbo", ["run", "bundle", "--filter=@ttykit/demo"], { quiet: true });

process.argv[1] = main;
// npm runs scripts in the package's root; paths should mean what they meant where it was typed.
process.chdir(process.env.INIT_CWD ?? ".");
await import(pathToFileURL(main).href);
