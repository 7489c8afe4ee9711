import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, realpathSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { needsUnix } from "../../../scripts/test-needs";
import manifest from "../package.json";
import { fixture, temporaryDirectory } from "./helpers";

const here = fileURLToPath(new URL("..", import.meta.url));

test("two installed copies share errors, markers and sessions", () => {
  needsUnix("cat and echo");
  const modules = join(temporaryDirectory(), "node_modules");
  const copy = join(modules, "@ttykit/expect");
  for (const part of ["package.json", "dist"]) {
    cpSync(join(here, part), join(copy, part), { recursive: true });
  }
  for (const name of Object.keys(manifest.dependencies)) {
    mkdirSync(dirname(join(modules, name)), { recursive: true });
    symlinkSync(realpathSync(join(here, "node_modules", name)), join(modules, name), "junction");
  }
  const args = [fixture("two-copies.mjs"), join(copy, "dist/index.js")];
  expect(JSON.parse(execFileSync(process.execPath, args, { encoding: "utf8" }))).toEqual({
    sameClass: false,
    timeoutIs: ["ExpectError", "ExpectTimeoutError"],
    eofIs: ["ExpectError", "ExpectEofError"],
    spawnFailureIs: ["ExpectError"],
    markers: [1, 1, 1],
    ready: true,
    matched: true,
    relayed: "two",
  });
});
