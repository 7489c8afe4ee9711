import { builtin, expandHome } from "@ttykit/common";
import { type Config, type ConfigLoader, isSection } from "../parse/config";
import { readSaved } from "../settings/file";
import type { ShellDefinition } from "../types/shell-definition";

/** Each file is read once, when a command first needs it. */
export function configLoader({
  config,
  state,
}: Pick<ShellDefinition, "config" | "state">): ConfigLoader | undefined {
  if (config === undefined) return undefined;
  const files = new Map<string, Config>();
  return async (options) => {
    const source: unknown =
      typeof config === "function" ? await config({ options, state }) : config;
    if (source === undefined || source === null) return undefined;
    const file = source instanceof URL ? builtin("node:url").fileURLToPath(source) : source;
    if (isSection(file)) return { origin: "the configuration", values: file };
    if (typeof file !== "string") throw new TypeError("config must be an object or a file's path");
    const loaded = files.get(file) ?? { origin: file, values: await readSaved(expandHome(file)) };
    files.set(file, loaded);
    return loaded;
  };
}
