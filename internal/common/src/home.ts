import { builtin } from "./lazy";

/** The path with a leading `~` or `~/`, and on Windows `~\`, replaced by the home folder. */
export function expandHome(path: string, home?: string): string {
  if (!/^~(?:$|\/)/.test(path) && !(path.startsWith("~\\") && process.platform === "win32")) {
    return path;
  }
  return (home || builtin("node:os").homedir()) + path.slice(1);
}
