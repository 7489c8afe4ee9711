import { strip } from "@ttykit/text";
import type { CommandNode } from "../define/command";
import { messageOf } from "../errors";
import type { Catalog } from "../help/pages";
import { PATH_LIMIT } from "../limits";
import type { CommandDescription } from "../types/json";
import { propertiesOf } from "./properties";
import { defined, givesStream, inputSchema, outputSchema } from "./schemas";

/** Describes the last command of a path that starts at the root. It loads every lazy one below. */
export async function describeCommand(
  path: readonly CommandNode[],
  catalog: Catalog,
  withHidden = false,
): Promise<CommandDescription> {
  const node = path.at(-1) ?? catalog.root;
  const { state } = catalog.grammar;
  const loadError = await node.load().then(() => undefined, messageOf);
  const { definition } = node;
  const properties = propertiesOf(path).filter(
    ({ slot: { settings } }) => !settings.secret && (withHidden || !settings.hidden),
  );
  // A group that is computed may hold itself.
  const below = path.length > PATH_LIMIT ? [] : (node.children(state)?.list() ?? []);
  const commands = await Promise.all(
    below
      .filter((child) => !path.includes(child))
      .map((child) => describeCommand([...path, child], catalog, withHidden)),
  );
  return defined({
    name: node.name,
    path: path.slice(1).map(({ name }) => name),
    aliases: node.names.slice(1),
    summary: strip(node.summary),
    description: strip(node.description),
    examples: [...(definition.examples ?? [])],
    version: node === catalog.root ? catalog.version : undefined,
    category: definition.category,
    runnable: definition.run !== undefined,
    builtin: node.builtin === true,
    hidden: path.some((each) => each.hiddenFrom("help")),
    needsTerminal: path.some((each) => each.definition.needsTerminal),
    readOnly: definition.readOnly,
    destructive: definition.destructive,
    parameters: properties.map(({ name, slot }) => ({
      name,
      kind: slot.kind,
      flags: [...slot.names],
    })),
    inputSchema: inputSchema(properties, state),
    outputSchema: outputSchema(definition),
    stream: givesStream(definition),
    loadError,
    commands: commands.filter(({ hidden }) => withHidden || !hidden),
  });
}
