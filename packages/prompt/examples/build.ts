// Tasks that run real commands: in turn, at once, nested, skipped, and with a progress bar.
// With --fail, one command fails and shows all that it printed.
import { createHash, randomBytes } from "node:crypto";
import { existsSync, rmSync } from "node:fs";
import { mkdtemp, readdir, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { PromptError, type TaskDefinition, tasks } from "@ttykit/prompt";

const cwd = await mkdtemp(join(tmpdir(), "ttykit-build-"));
process.on("exit", () => rmSync(cwd, { recursive: true }));
const node = process.execPath;
const [BLOCK, BLOCKS] = [2 ** 18, 20];

/** A test file that reports a case every 60 ms. */
const suite = (name: string, status = 0) => `
  for (let n = 1; n <= 10; n++) setTimeout(() => console.log("ok", n, "${name}"), n * 60);
  process.exitCode = ${status};`;

const test = (file: string): TaskDefinition => ({
  message: file,
  run: (task) => task.exec(node, [file], { cwd }),
});

try {
  const [version, , , , digest] = await tasks([
    {
      message: "Find Node",
      run: async (task) => (await task.exec(node, ["--version"])).stdout.trim(),
    },
    {
      message: "Write the project",
      async run() {
        await writeFile(join(cwd, "parse.js"), suite("parse"));
        await writeFile(
          join(cwd, "print.js"),
          suite("print", Number(process.argv.includes("--fail"))),
        );
        await writeFile(join(cwd, "store.js"), suite("store"));
      },
    },
    {
      message: "Install",
      run(task) {
        if (!existsSync(join(cwd, "package.json"))) return task.skip("no package.json");
        return task.exec("npm", ["install"], { cwd });
      },
    },
    {
      message: "Test",
      run: async (task) => task.tasks((await readdir(cwd)).map(test), { concurrency: 2 }),
    },
    {
      message: "Pack",
      total: BLOCK * BLOCKS,
      unit: "bytes",
      async run({ advance, signal }) {
        const hash = createHash("sha256");
        for (let block = 0; block < BLOCKS; block++) {
          await sleep(60, undefined, { signal });
          hash.update(randomBytes(BLOCK));
          advance(BLOCK);
        }
        return hash.digest("hex");
      },
    },
  ]);
  console.log(`Built ${digest.slice(0, 8)} with Node ${version}`);
} catch (error) {
  // The list has shown the cause already.
  if (!(error instanceof PromptError)) throw error;
  process.exitCode = 1;
}
