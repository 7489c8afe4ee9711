import { deepEqual } from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Shell } from "@ttykit/shell";
import type { Command } from "commander";
import { compare, elapsed, type Sample } from "../lib/compare";

const ARGV = ["file", "copy", "-f", "--depth", "3", "a.txt", "b.txt"];

// Loading extra certificates would add the same time to every start, and flatter the ratios.
const { NODE_EXTRA_CA_CERTS: _, ...env } = process.env;

const node = (...args: string[]) =>
  execFileSync(process.execPath, args, { cwd: import.meta.dirname, env, encoding: "utf8" });

let reported: unknown[] = [];

async function build<Program>(library: string, others: number): Promise<Program> {
  const names = Array.from({ length: others }, (_, index) => `command-${index}`);
  const module = await import(`./${library}.mjs`);
  return module.build((...values: unknown[]) => (reported = values), names);
}

const bareStart = elapsed(() => node("-e", "0"));

function dispatch(run: () => unknown): Sample {
  const calls = 5000;
  return async () => {
    reported = [];
    const start = performance.now();
    for (let call = 0; call < calls; call++) await run();
    const time = performance.now() - start;
    deepEqual(reported, ["a.txt", "b.txt", true, 3]);
    return (time * 1000) / calls;
  };
}

for (const others of [20, 1000]) {
  const ours = await build<Shell>("ours", others);
  const commander = await build<Command>("commander", others);
  const stricli = await build<(argv: string[]) => Promise<void>>("stricli", others);
  await compare({
    title: `Dispatch a nested command with two options and two arguments, among ${others} others`,
    unit: "µs",
    contenders: {
      ttykit: dispatch(() => ours.execute(ARGV)),
      commander: dispatch(() => commander.parse(ARGV, { from: "user" })),
      stricli: dispatch(() => stricli(ARGV)),
    },
    target: { atMost: 1 },
    warmUp: 2,
  });
}

const large = await build<Shell>("ours", 10_000);
for (const [title, work] of Object.entries({
  "Complete a word that 10,000 commands begin with": () => large.complete("comm"),
  "Colour a line with an abbreviation and a typo, among 10,000 commands": () =>
    large.highlight("fi copy -f --depth x a b; comand-77"),
})) {
  await compare({
    title,
    unit: "ms",
    contenders: { ttykit: elapsed(work), "node -e 0": bareStart },
    target: { atMost: 0.1 },
  });
}

const directory = mkdtempSync(join(tmpdir(), "ttykit-bench-"));

function runScript(lines: number, ...flags: string[]): { time: number; live: number } {
  const file = join(directory, String(lines));
  writeFileSync(file, `${ARGV.join(" ")}\n`.repeat(lines));
  return JSON.parse(node(...flags, "script.mjs", file));
}

const bySize = (sample: (lines: number) => number) => ({
  "100,000 lines": () => sample(100_000),
  "20,000 lines": () => sample(20_000),
});

try {
  await compare({
    title: "Time for each line of a script file",
    unit: "µs",
    contenders: bySize((lines) => (runScript(lines).time * 1000) / lines),
    target: { atMost: 1.2 },
    rounds: 3,
    warmUp: 0,
  });
  await compare({
    title: "Live memory while a script file runs",
    unit: "kB",
    contenders: bySize((lines) => runScript(lines, "--expose-gc").live),
    target: { atMost: 1.2 },
    rounds: 1,
    warmUp: 0,
  });
} finally {
  rmSync(directory, { recursive: true });
}
