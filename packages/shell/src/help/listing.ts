import type { CommandNode } from "../define/command";
import type { DefinedCommand } from "../types/command";
import type { Catalog } from "./pages";

type CommandPath = string | readonly string[];

/** The command that whole names or aliases lead to from the root, loaded. */
async function nodeAt({ root, grammar }: Catalog, path: CommandPath = []) {
  const names = typeof path === "string" ? path.split(/[\s/]+/).filter(Boolean) : path;
  let node: CommandNode | undefined = root;
  for (const name of names) {
    const set: ReturnType<CommandNode["children"]> = node?.children(grammar.state);
    if (!set?.get(name)) await set?.aliasSearch?.(true)?.load();
    node = set?.get(name);
    await node?.load();
  }
  return node;
}

export const commandAt = (catalog: Catalog, path: CommandPath) =>
  nodeAt(catalog, path) as Promise<DefinedCommand | undefined>;

export async function commandsAt(catalog: Catalog, group?: CommandPath) {
  const node = await nodeAt(catalog, group);
  return [...(node?.children(catalog.grammar.state)?.list() ?? [])] as object[] as DefinedCommand[];
}
