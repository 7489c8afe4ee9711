import assert from "node:assert/strict";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { copyOfRepository, folder, run, step, tool } from "../lib/sandbox";
import type { Package } from "../lib/workspace";
import { checkNodePty } from "./node-pty";
import { installAlone, tarballOf } from "./tarballs";

export function checkDemo(demo: Package): void {
  step("demo: the packed demo runs as ttykit-demo", () => {
    run(demo.directory, tool("publint"), ["run", tarballOf(demo), "--strict"]);
    exercise(installAlone(demo));
  });

  step("demo: npm install from git gives a working ttykit-demo", () => {
    const project = folder("from-git", { "package.json": { private: true } });
    const source = `git+${pathToFileURL(copyOfRepository("repository"))}`;
    run(project, "npm", ["install", "--prefer-offline", "--no-audit", source]);
    exercise(project);
    checkNodePty(join(project, "node_modules", "ttykit"));
  });
}

function exercise(project: string): void {
  const demo = (...args: string[]) =>
    run(project, "env", [
      `HOME=${folder("home")}`,
      join("node_modules", ".bin", "ttykit-demo"),
      ...args,
    ]);
  assert.equal(demo("echo", "hi"), "hi\n");
  // Between them these load koffi and the screen emulator.
  assert.match(demo("-c", "spawn sh; send 'echo $((6*7))'; expect 42; screen"), /42/);
}
