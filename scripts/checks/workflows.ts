import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { cachedFolder } from "../lib/cache";
import { run } from "../lib/sandbox";
import { projectFiles, root, type Skipped } from "../lib/workspace";

const isInstalled = (program: string) => spawnSync(program, ["--version"]).status === 0;

export function checkWorkflows(): string[] | Skipped {
  const actionlint = findActionlint();
  if (!actionlint) return { skipped: "it needs actionlint, or micromamba to install that" };
  const args = ["-oneline", ...projectFiles(".github/workflows")];
  const { status, stdout, stderr } = spawnSync(actionlint, args, { cwd: root, encoding: "utf8" });
  return status === 0 ? [] : `${stdout}${stderr}`.trim().split("\n");
}

function findActionlint(): string | undefined {
  if (isInstalled("actionlint")) return "actionlint";
  if (!isInstalled("micromamba")) return undefined;
  const directory = cachedFolder("actionlint", (directory) => {
    const source = ["--channel", "conda-forge", "actionlint"];
    run(root, "micromamba", ["create", "--yes", "--prefix", join(directory, "env"), ...source]);
  });
  return join(directory, "env", "bin", "actionlint");
}
