import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { compiled } from "../../../scripts/test-compile";
import { onPty, root, testWithSh } from "./helpers";

const EXAMPLES = [
  ["build", "", "with Node v"],
  ["custom", "4\n", "4"],
  ["key", "y\n\n", '["src/a.ts:10"]'],
  ["loop", "m\n1.5\n2\n0\n9\n", "3.5 m"],
  ["menu", "b/espresso\n1,3-4\n", '{"drink":"Espresso","months":["Jan","Mar","Apr"]}'],
  ["search", "europe/lon\n", "Europe/London"],
  ["setup", "demo\njs\n1,3\n\n", '"language":"js","strict":false,"tools":["biome","changesets"]'],
  ["tasks", "", "deployed"],
  ["text", "src/\n2030-01-31\nhi\nhunter2\n", '{"folder":"src","due":"2030-01-31","notes":"hi"'],
  ["theme", "n\n", "false"],
  ["unattended", "", "region=eu replicas=2 token=(hidden)"],
];

test.each(EXAMPLES)("%s works in a pipe", (name, input, result) => {
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    [compiled(`examples/${name}.ts`)],
    { cwd: root, input, encoding: "utf8" },
  );
  expect([status, stderr.includes("\x1b")], stderr).toEqual([0, false]);
  expect(stdout).toContain(result);
});

test("every example is run", () => {
  expect(readdirSync(join(root, "examples"))).toEqual(EXAMPLES.map(([name]) => `${name}.ts`));
});

testWithSh("the custom widget works on a terminal", async () => {
  const session = onPty(["-c", 'node "$0"', compiled("examples/custom.ts")]);
  await session.waitForScreen("★☆☆☆☆");
  await session.press("right", "right", "enter");
  await session.waitForScreen("│  3 of 5\n3");
});
