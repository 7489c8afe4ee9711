import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { buildSync } from "esbuild";
import { expect, onTestFinished, test } from "vitest";

/** A project laid out as pnpm does it: `outer` is a link, and finds `inner` only by its real path. */
function linkedProject(): string {
  const project = realpathSync(mkdtempSync(join(tmpdir(), "ttykit-")));
  onTestFinished(() => rmSync(project, { recursive: true }));
  const files = {
    "store/node_modules/outer/index.js": 'module.exports = require("inner");',
    "store/node_modules/inner/index.js": 'module.exports = "loaded";',
  };
  for (const [file, code] of Object.entries(files)) {
    mkdirSync(dirname(join(project, file)), { recursive: true });
    writeFileSync(join(project, file), code);
  }
  mkdirSync(join(project, "node_modules"));
  const outer = join(project, "store/node_modules/outer");
  symlinkSync(outer, join(project, "node_modules/outer"), "junction");
  return project;
}

test.each([
  ["loadPackage", "esm", /^loaded$/],
  ["loadPackage", "cjs", /^loaded$/],
  ["resolvePackage", "esm", /store.node_modules.outer.index\.js$/],
] as const)("%s in %s follows links after a stat of a socket or pipe", (name, format, printed) => {
  const outfile = join(linkedProject(), format === "esm" ? "main.mjs" : "main.cjs");
  const contents = `import { fstatSync } from "node:fs"; import { ${name} } from "../src/lazy";
    fstatSync(0);
    console.log(${name}("outer"));`;
  const stdin = { contents, resolveDir: import.meta.dirname };
  buildSync({ stdin, outfile, format, bundle: true, platform: "node", logLevel: "error" });
  const { stdout, stderr } = spawnSync(process.execPath, [outfile], { encoding: "utf8" });
  expect(stderr).toBe("");
  expect(stdout.trim()).toMatch(printed);
});
