import { spawnSync } from "node:child_process";
import { mkdirSync, realpathSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { buildSync } from "esbuild";
import { expect, test } from "vitest";
import { temporaryDirectory } from "./helpers";

const home = join(import.meta.dirname, "..");
const HELPER = "prebuilds/darwin-arm64/spawn-helper";

/** Runs a bundle that looks for the helper, in a folder that has only these links. */
function lookFromBundle(links: Record<string, string>) {
  const directory = temporaryDirectory();
  for (const [link, target] of Object.entries(links)) {
    mkdirSync(dirname(join(directory, link)), { recursive: true });
    symlinkSync(join(home, target), join(directory, link), "junction");
  }
  const contents = `import { findBinary } from "./src/channels/node-pty";
    process.stdout.write(findBinary("spawn-helper", "darwin-arm64"));`;
  const outfile = join(directory, "main.cjs");
  const stdin = { contents, resolveDir: home };
  buildSync({ stdin, outfile, bundle: true, platform: "node", logLevel: "error" });
  const env = { ...process.env, NODE_PATH: undefined };
  return spawnSync(process.execPath, [outfile], { encoding: "utf8", env });
}

test.each([
  ["node-pty", "dist/node-pty", "dist/node-pty"],
  ["node_modules/@ttykit/expect", ".", "dist/node-pty"],
  ["node_modules/node-pty", "node_modules/node-pty", "node_modules/node-pty"],
])("a bundle finds node-pty's binaries through %s", (link, target, folder) => {
  expect(lookFromBundle({ [link]: target }).stdout).toBe(realpathSync(join(home, folder, HELPER)));
});

test("a bundle that lacks them says what to do", () => {
  expect(lookFromBundle({}).stderr).toContain("is missing. Keep @ttykit/expect installed");
});
