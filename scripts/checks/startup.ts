import { readdirSync, readFileSync, statSync } from "node:fs";
import { join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import { launch, OURS, PROGRAMS } from "../../bench/startup/launch";
import { folder } from "../lib/sandbox";
import { root } from "../lib/workspace";

type Name = keyof typeof OURS;

/**
 * The most that each program of bench/startup may load, besides itself, by its exit or its first
 * prompt. Time is too noisy to check, and these two decide most of it.
 * They are written by hand, so that raising one is a decision.
 */
const BUDGETS: Record<Name, { files: number; kB: number }> = {
  main: { files: 1, kB: 106 },
  runCommand: { files: 1, kB: 106 },
  help: { files: 2, kB: 185 },
  tab: { files: 2, kB: 175 },
  prompt: { files: 1, kB: 135 },
  question: { files: 1, kB: 175 },
  table: { files: 1, kB: 60 },
};

/** V8's coverage lists every script that it ran, whether by `import` or by `require`. */
async function filesLoadedBy(name: Name): Promise<string[]> {
  const coverage = folder(`coverage-${name}`);
  const preload = join(import.meta.dirname, "exit-at-prompt.cjs");
  await launch(OURS[name], PROGRAMS, {
    NODE_V8_COVERAGE: coverage,
    NODE_OPTIONS: `--require=${JSON.stringify(preload)}`,
    HOME: folder("home"),
  });
  return readdirSync(coverage)
    .flatMap((report) => JSON.parse(readFileSync(join(coverage, report), "utf8")).result)
    .filter(({ url }) => url.startsWith("file:"))
    .map(({ url }) => fileURLToPath(url))
    .filter((file) => !file.startsWith(PROGRAMS) && file !== preload);
}

export async function checkStartup(): Promise<string[]> {
  const problems: string[] = [];
  for (const name of Object.keys(BUDGETS) as Name[]) {
    const budget = BUDGETS[name];
    const files = await filesLoadedBy(name);
    const kB = Math.ceil(files.reduce((sum, file) => sum + statSync(file).size, 0) / 1000);
    if (files.length <= budget.files && kB <= budget.kB) continue;
    problems.push(
      `${name} loads ${files.length} files of ${kB} kB, and its budget is ${budget.files} of ${budget.kB} kB: ${files.map((file) => relative(root, file)).join(", ")}`,
    );
  }
  return problems;
}
