import { existsSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";

const cache = process.env.TTYKIT_PLATFORMS ?? join(homedir(), ".cache", "ttykit-platforms");

/** A folder that `fill` fills once. It is kept between runs, since filling it takes a while. */
export function cachedFolder(name: string, fill: (directory: string) => void): string {
  const directory = join(cache, name);
  const ready = join(directory, "ready");
  if (existsSync(ready)) return directory;
  rmSync(directory, { recursive: true, force: true });
  mkdirSync(directory, { recursive: true });
  fill(directory);
  writeFileSync(ready, "");
  return directory;
}
