// Runs every benchmark, or the named ones, each in a process of its own.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { availableParallelism, cpus } from "node:os";
import { join } from "node:path";

const ALL = ["startup", "shellwords", "text", "termios", "readline", "prompt", "shell", "expect"];
const chosen = process.argv.length > 2 ? process.argv.slice(2) : ALL;
const unknown = chosen.find((name) => !ALL.includes(name));
if (unknown) {
  console.error(`There is no benchmark "${unknown}". Choose from: ${ALL.join(", ")}`);
  process.exit(2);
}

console.log(
  `${cpus()[0]?.model}, ${availableParallelism()} cores, ${process.platform} ${process.arch}, Node ${process.version}`,
);
for (const name of chosen) {
  console.log(`\n== ${name} ==`);
  const cwd = import.meta.dirname;
  const file = existsSync(join(cwd, `${name}.ts`)) ? `${name}.ts` : join(name, "index.ts");
  const { status } = spawnSync(process.execPath, ["--import", "tsx", file], {
    cwd,
    stdio: "inherit",
  });
  if (status !== 0) process.exitCode = 1;
}
