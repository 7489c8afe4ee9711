import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { cachedFolder } from "./cache";
import { compile } from "./programs";
import { run } from "./sandbox";
import { root } from "./workspace";

const JEST = "jest@30.5.2";

/** `jest` is Jest as it comes, which loads CommonJS. `jest-esm` has its flag for ES modules. */
export type Runner = "node" | "vitest" | "jest" | "jest-esm";

/** The files of a project whose `program.mjs` runs this test file, and ends as the runner does. */
export function underRunner(runner: Runner, code: string): Record<string, string> {
  const test: Record<string, string> =
    runner === "jest" ? { "a.test.js": code } : { "a.test.mjs": compile(code) };
  const args = JSON.stringify(nodeArguments(runner));
  const program = `import { spawnSync } from "node:child_process";
    const options = { stdio: ["ignore", 2, 2], timeout: 55_000 };
    process.exitCode = spawnSync(process.execPath, ${args}, options).status ?? 1;`;
  return { ...test, "package.json": "{}", "program.mjs": program };
}

function nodeArguments(runner: Runner): string[] {
  if (runner === "node") return ["--test", "a.test.mjs"];
  if (runner === "vitest") return [join(root, "node_modules/vitest/vitest.mjs"), "run"];
  // Only this check needs Jest, so the workspace does not have it.
  const installed = cachedFolder(JEST, (directory) => {
    writeFileSync(join(directory, "package.json"), "{}");
    run(directory, "npm", ["install", "--ignore-scripts", "--no-audit", JEST]);
  });
  // Jest would compile our packages, since their links lead out of node_modules.
  const jest = [join(installed, "node_modules/jest/bin/jest.js"), "--transformIgnorePatterns=dist"];
  return runner === "jest" ? jest : ["--experimental-vm-modules", ...jest];
}
