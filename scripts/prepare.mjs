// `npm install git+…` installs the root package, and npm does not understand `workspace:`. So the
// root gets a demo of its own, with every ttykit package bundled in, as its `bin`.
import { cpSync } from "node:fs";
import { install, runTool } from "./tools.mjs";

if (process.env.npm_config_user_agent?.startsWith("npm/")) {
  // These describe the user's install, and must not steer the workspace's.
  for (const name of ["global", "location", "prefix", "omit", "dry_run"])
    delete process.env[`npm_config_${name}`];
  install();
  runTool("turbo", ["run", "bundle", "--filter=@ttykit/demo"], { quiet: true });
  const external = ["koffi", "@xterm/headless", "@modelcontextprotocol/server"].map(
    (name) => `--external:${name}`,
  );
  const flags = ["--bundle", "--splitting", "--platform=node", "--format=esm", "--outdir=dist"];
  runTool("esbuild", ["apps/demo/dist/main.js", ...flags, ...external], { quiet: true });
  // expect looks for these binaries beside its code.
  cpSync("packages/expect/dist/node-pty", "dist/node-pty", { recursive: true });
}
