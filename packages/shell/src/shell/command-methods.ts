import { type CommandNode, nodesOf } from "../define/command";
import { CommandSet } from "../define/command-set";
import type { Grammar } from "../parse/grammar";
import type { Shell } from "../types/shell";

/** The methods that change a shell's top-level commands. */
export function commandMethods(
  commands: CommandSet<CommandNode>,
  builtins: () => readonly CommandNode[],
  grammar: Grammar,
): Pick<Shell, "add" | "remove" | "replace"> {
  // A mode cannot outlive its group.
  const checkMode = () => {
    const group = grammar.mode[1]?.node;
    if (group && commands.get(group.name) !== group) grammar.mode = grammar.mode.slice(0, 1);
  };
  return {
    add(...added) {
      for (const node of new CommandSet(nodesOf(added)).list()) {
        const usual = builtins().find(({ name }) => name === node.standsFor);
        if (usual && commands.get(usual.name) === usual) commands.remove(usual.name);
        for (const taken of node.names) commands.remove(taken);
        commands.add(node);
      }
      checkMode();
    },
    remove(name) {
      const existed = commands.remove(name);
      checkMode();
      return existed;
    },
    replace(all) {
      const own = [...nodesOf(all)];
      commands.replace(own, () => {
        const replaced = new Set(own.map(({ standsFor }) => standsFor));
        return builtins().filter(({ name }) => !replaced.has(name));
      });
      checkMode();
    },
  };
}
