import { spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { toolFolders } from "../tools.mjs";
import { projectFiles, report, root } from "./workspace";

const sandbox = mkdtempSync(join(tmpdir(), "ttykit-installs-"));
process.on("exit", () => rmSync(sandbox, { recursive: true, force: true }));

/** The environment of a user's own shell: nothing that npm, pnpm or tsx set for this script. */
const env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) =>
        !/^(npm_(package|lifecycle|command|execpath|config_(user_agent|local_prefix|loglevel))|NODE_PATH|INIT_CWD)/.test(
          name,
        ),
    ),
  ),
  NO_COLOR: "1",
};

/** An empty folder outside the checkout, with these files in it. */
export function folder(name: string, files: Record<string, string | object> = {}): string {
  const directory = join(sandbox, name);
  mkdirSync(directory, { recursive: true });
  for (const [file, content] of Object.entries(files)) {
    writeFileSync(
      join(directory, file),
      typeof content === "string" ? content : JSON.stringify(content),
    );
  }
  return directory;
}

/** Runs a command, and returns its standard output. A failure throws with all that it printed. */
export function run(cwd: string, command: string, args: readonly string[], input = ""): string {
  // On Windows, npm and the workspace's tools are batch files.
  const shell = process.platform === "win32";
  const options = { cwd, env, input, shell, encoding: "utf8", timeout: 900_000 } as const;
  const result = spawnSync(command, args, options);
  if (result.status === 0) return result.stdout;
  const outcome = result.error?.message ?? `exit status ${result.status ?? result.signal}`;
  throw new Error(`${command} ${args.join(" ")}: ${outcome}\n${result.stdout}${result.stderr}`);
}

/** One of the workspace's own tools. */
export const tool = (name: string) =>
  toolFolders.map((bin) => join(bin, name)).find(existsSync) ?? name;

/** A new git repository that holds the working tree, uncommitted changes included. */
export function copyOfRepository(name: string): string {
  const directory = folder(name);
  for (const file of projectFiles()) cpSync(join(root, file), join(directory, file));
  const author = [
    "-c",
    "user.name=ttykit",
    "-c",
    "user.email=ttykit@example.invalid",
    "-c",
    "commit.gpgSign=false",
  ];
  run(directory, "git", ["init", "--quiet", "--initial-branch=main"]);
  run(directory, "git", ["add", "--all"]);
  run(directory, "git", [...author, "commit", "--quiet", "--message=Copy"]);
  return directory;
}

export function step(title: string, check: () => void): void {
  try {
    check();
    report(title, []);
  } catch (error) {
    report(title, [error instanceof Error ? error.message : String(error)]);
  }
}
