import { join } from "node:path";
import { cachedFolder } from "../lib/cache";
import { run } from "../lib/sandbox";
import { needDebian, type Runtime } from "./platform";

/** conda-forge's Node for Windows, under Wine. Setting it up needs micromamba. */
export function windowsNode(): Runtime {
  needDebian("wine", "wine64");
  const directory = cachedFolder("windows", (directory) => {
    const source = ["--platform", "win-64", "--channel", "conda-forge", "nodejs=22"];
    run(directory, "micromamba", [
      "create",
      "--yes",
      "--prefix",
      join(directory, "node"),
      ...source,
    ]);
    const settings = Object.entries(wineEnv(directory)).map(([name, value]) => `${name}=${value}`);
    run(directory, "env", [...settings, "wineboot", "--init"]);
    // Node refuses Windows 7, which is what Wine claims to be at first.
    run(directory, "env", [...settings, "wine", "winecfg", "-v", "win10"]);
  });
  return {
    command: ["wine", join(directory, "node", "node.exe")],
    env: wineEnv(directory),
    npmFlags: ["--os=win32"],
    windows: true,
  };
}

function wineEnv(directory: string): Record<string, string> {
  return {
    WINEPREFIX: join(directory, "prefix"),
    WINEPATH: `Z:${join(directory, "node").replaceAll("/", "\\")}`,
    WINEDEBUG: "-all",
    // Without these Wine would download Mono and Gecko, and add itself to the desktop's menus.
    WINEDLLOVERRIDES: "mscoree=;mshtml=;winemenubuilder.exe=d",
  };
}
