import type { CommandNode } from "../define/command";
import type { ParameterSlot } from "../define/parameters";

export interface Property {
  name: string;
  node: CommandNode;
  slot: ParameterSlot;
}

/**
 * Names the parameters of a path, from the root down, as the properties of one object. Each has its
 * key. Where two share a key, the nearer command's keeps it, and an argument before an option.
 */
export function propertiesOf(path: readonly CommandNode[]): Property[] {
  const taken = new Set<string>();
  const named = path.toReversed().map((node) =>
    [...node.args, ...node.options].map((slot) => {
      const { key, kind } = slot;
      const free = [key, `${node.name}.${key}`].find((name) => !taken.has(name));
      const name = free ?? `${node.name}.${kind}.${key}`;
      taken.add(name);
      return { name, node, slot };
    }),
  );
  return named.reverse().flat();
}
