// Runs the demo's end-to-end tour on other runtimes, whose binaries come from their npm packages.
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { folder, run, tool } from "./lib/sandbox";
import { root } from "./lib/workspace";

const RUNTIMES = [
  { name: "node", range: "22", args: [] },
  { name: "node", range: "24", args: [] },
  { name: "bun", range: "1", args: [] },
  { name: "deno", range: "2", args: ["run", "--allow-all"] },
];

const rows = RUNTIMES.map(({ name, range, args }) => {
  const project = folder(`${name}-${range}`, { "package.json": { private: true } });
  run(project, "npm", ["install", "--prefer-offline", "--no-audit", `${name}@${range}`]);
  const binary = join(project, "node_modules", ".bin", name);
  const [version] = /\d+\.\d+\.\d+/.exec(run(project, binary, ["--version"])) ?? [];

  const { status } = spawnSync(
    tool("vitest"),
    ["run", "test/tour.test.ts", "test/commands.test.ts"],
    {
      cwd: join(root, "apps", "demo"),
      env: { ...process.env, DEMO_RUNTIME: JSON.stringify([binary, ...args]) },
      stdio: "inherit",
    },
  );
  if (status !== 0) process.exitCode = 1;
  return `| ${name} ${version} | ${status === 0 ? "passes" : "FAILS"} |`;
});

console.log(["| Runtime | The tour |", "|---|---|", ...rows].join("\n"));
