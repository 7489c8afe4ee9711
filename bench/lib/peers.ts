import { spawnSync } from "node:child_process";
import type { Sample } from "./compare";

/** Debian installs its Python packages for this interpreter, which may not be first on the PATH. */
export const PYTHON = "/usr/bin/python3";

/** The sample if the probe command succeeds, and otherwise the reason to skip it. */
export function ifInstalled(
  probe: readonly [string, ...string[]],
  sample: Sample,
): Sample | string {
  const [command, ...args] = probe;
  return spawnSync(command, args, { stdio: "ignore" }).status === 0 ? sample : "not installed";
}
