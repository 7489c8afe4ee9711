// Plain JavaScript with no dependencies, because it runs before anything is installed.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));

// turbo needs a pnpm on the PATH. It is kept out of the root's own tools, because `pnpm exec` would
// hand turbo a relative path to it there.
export const toolFolders = [root, join(root, "scripts")].map((folder) =>
  join(folder, "node_modules", ".bin"),
);

/**
 * Runs a command with the workspace's tools on the PATH, and returns its status.
 * A quiet command is heard only when it fails. Its standard input is left for the caller.
 *
 * @param {string} command
 * @param {string[]} args
 * @param {{ cwd?: string, quiet?: boolean }} [options]
 */
export function tryTool(command, args, { cwd = root, quiet = false } = {}) {
  const output = quiet ? "pipe" : "inherit";
  const PATH = [...toolFolders, process.env.PATH].join(delimiter);
  const result = spawnSync(command, args, {
    cwd,
    stdio: ["ignore", output, output],
    env: { ...process.env, PATH, TURBO_TELEMETRY_DISABLED: "1" },
    shell: process.platform === "win32",
  });
  if (result.status === 0) return 0;
  if (result.error) console.error(`Cannot run ${command}: ${result.error.message}`);
  else if (quiet) process.stderr.write(Buffer.concat([result.stdout, result.stderr]));
  return result.status ?? 1;
}

/**
 * The same, and exits with the command's status if it fails.
 *
 * @param {Parameters<typeof tryTool>} call
 */
export function runTool(...call) {
  const status = tryTool(...call);
  if (status !== 0) process.exit(status);
}

/** Installs the workspace, unless what is installed already matches the lockfile. */
export function install() {
  const installed = join(root, "node_modules", ".pnpm", "lock.yaml");
  // A checkout may have CRLF line ends, whereas pnpm writes its copy with LF.
  const read = (/** @type {string} */ file) => readFileSync(file, "utf8").replaceAll("\r\n", "\n");
  if (existsSync(installed) && read(installed) === read(join(root, "pnpm-lock.yaml"))) return;

  console.error("Installing dependencies…");
  const { packageManager } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  const flags = [
    "--frozen-lockfile",
    "--prod=false",
    "--ignore-scripts",
    "--config.confirmModulesPurge=false",
  ];
  runTool("npx", ["--yes", packageManager, "install", ...flags], { quiet: true });
}
