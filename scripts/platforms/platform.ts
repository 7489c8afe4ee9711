import { spawnSync } from "node:child_process";
import { rmSync } from "node:fs";
import { join } from "node:path";
import { run } from "../lib/sandbox";
import { root } from "../lib/workspace";

/** A JavaScript runtime for some system, and how this machine starts it. */
export interface Runtime {
  /** The words that go before a script's name. */
  command: readonly [string, ...string[]];
  env?: Readonly<Record<string, string>>;
  /** What makes npm choose that system's binaries. */
  npmFlags: readonly string[];
  windows: boolean;
}

/** Installs Debian packages that are missing. Without root, it says what to install. */
export function needDebian(...packages: string[]): void {
  if (process.platform !== "linux" || process.arch !== "x64") {
    throw new Error("Other platforms are set up on Debian for x64 only. Try `native`.");
  }
  if (spawnSync("dpkg", ["--status", ...packages]).status === 0) return;
  if (process.getuid?.() !== 0) throw new Error(`Run: apt-get install ${packages.join(" ")}`);
  const apt = ["DEBIAN_FRONTEND=noninteractive", "apt-get", "-qq", "-o", "DPkg::Lock::Timeout=300"];
  run(root, "env", [...apt, "update"]);
  run(root, "env", [...apt, "install", "--no-install-recommends", ...packages]);
}

/** Unpacks a package from npm into `package/` under the directory. */
export function unpack(directory: string, spec: string): void {
  const tarball = run(directory, "npm", ["pack", "--silent", spec]).trim();
  run(directory, "tar", ["-xzf", tarball]);
  rmSync(join(directory, tarball));
}
