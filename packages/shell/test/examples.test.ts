import { execFile } from "node:child_process";
import { readdirSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { compiled } from "../../../scripts/test-compile";
import { root, scratch } from "./helpers";

const tsx = pathToFileURL(createRequire(import.meta.url).resolve("tsx")).href;

const EXAMPLES = [
  ["decorators.ts", "step-up; step-up 2; show", "3\n"],
  ["deploy.ts", "scale web 5; scale w 0 -n", "web: from 2 to 5\nweb: from 5 to 0\n"],
  ["greet.ts", "greet -ln2 you", "HELLO, YOU\nHELLO, YOU\n"],
  [
    "headless.ts",
    "",
    `42
app: double: Invalid value "x" for NUMBER: expected a number
[ 'double' ]
{ options: { verbose: 2 }, words: [ 'a b' ] }
`,
  ],
  ["modes.ts", "math; add 1 2; hex; add f 1", "3\n10\n"],
  ["plugins.ts", "upper a b", "A B\n"],
  ["settings.ts", "set editing-mode vi; set", 'editing-mode  "vi"\ndebug         false\n'],
  ["sql.ts", "create table t(a); select 6 * 7;\n.tables", "42\nt\n"],
  ["state.ts", "list todo add milk -v; list t show", "todo has 1\nmilk\n"],
];

test("every example is run", () => {
  const files = readdirSync(join(root, "examples")).filter((file) => file.endsWith(".ts"));
  expect([...EXAMPLES.map(([file]) => file), "pack.ts"].sort()).toEqual(files.sort());
});

test.each(EXAMPLES)("%s", async (file, line, expected) => {
  const source = join(root, "examples", file);
  // Its plugins are TypeScript too, and are found as it runs.
  const program = file === "plugins.ts" ? ["--import", tsx, source] : [compiled(source)];
  const args = [...program, "-c", line];
  const { stdout } = await promisify(execFile)("node", args, { cwd: scratch() });
  expect(stdout).toBe(expected);
});

test("pack.ts", async () => {
  const cwd = scratch();
  const pack = (...words: string[]) =>
    promisify(execFile)("node", [compiled(join(root, "examples", "pack.ts")), ...words], {
      cwd,
    });
  writeFileSync(join(cwd, "help"), "text");
  await pack("-9", "help");
  expect(readdirSync(cwd)).toEqual(["help.gz"]);
  expect((await pack("-dc", "help.gz")).stdout).toBe("text");
});
