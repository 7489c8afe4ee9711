import { builtin } from "@ttykit/common";

/** The path with a leading `~` or `~/` replaced by the home directory. */
export function expandHome(path: string, home?: string): string {
  if (path !== "~" && !path.startsWith("~/")) return path;
  return (home || builtin("node:os").homedir()) + path.slice(1);
}
