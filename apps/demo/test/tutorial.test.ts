import { spawnSync } from "node:child_process";
import { readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { newUser } from "./demo";

const tsx = pathToFileURL(createRequire(import.meta.url).resolve("tsx")).href;

test("the tutorial's client gets the tasks from its last program", () => {
  const page = readFileSync(join(import.meta.dirname, "../../../docs/tutorial.md"), "utf8");
  const [todo, client] = [...page.matchAll(/^```[tj]s\n(.*?)^```$/gms)].slice(-2);
  const { cwd, home } = newUser();
  symlinkSync(join(import.meta.dirname, "../node_modules"), join(cwd, "node_modules"));
  writeFileSync(join(cwd, "todo.mts"), todo[1]);
  writeFileSync(join(cwd, "client.mjs"), client[1]);
  const launcher = `#!/bin/sh\nexec "${process.execPath}" --import "${tsx}" todo.mts "$@"\n`;
  writeFileSync(join(cwd, "todo"), launcher, { mode: 0o755 });

  const env = { HOME: home, PATH: cwd + delimiter + process.env.PATH };
  const run = spawnSync(process.execPath, ["client.mjs"], { cwd, env, encoding: "utf8" });
  expect([run.status, run.stderr, run.stdout]).toEqual([
    0,
    "",
    "{ result: [ { number: 1, text: 'buy milk', priority: 'high' } ] }\n",
  ]);
});
