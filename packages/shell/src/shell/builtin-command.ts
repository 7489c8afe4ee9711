import { checkChoice, type OptionRules, sharedState } from "@ttykit/common";
import { checkSettings } from "../define/check-settings";
import { type CommandNode, command } from "../define/command";
import type { Command } from "../types/command";
import type { CommandDefinition } from "../types/command-definition";
import type { ValueRequest } from "../types/parameter";
import type { Builtin } from "../types/shell-definition";
import { BUILTINS, type BuiltinParts, builtinCommands } from "./builtins";

/** What can be changed about a built-in command. A new `name` drops its usual aliases. */
type BuiltinSettings = Partial<
  Pick<CommandDefinition, "name" | "aliases" | "summary" | "description" | "category" | "hidden">
>;

const SETTINGS: OptionRules<BuiltinSettings> = {
  name: true,
  aliases: true,
  summary: true,
  description: true,
  category: true,
  hidden: true,
};

type BuiltinSource = (name: Builtin) => CommandNode | undefined;

/** By shell, and by its root. The value may come from another copy than the shell that runs it. */
const sources = () => sharedState("builtins.1", () => new WeakMap<object, BuiltinSource>());

/** Lets the values of `builtinCommand` work in a shell. */
export function offerBuiltins(shell: object, parts: BuiltinParts): void {
  const source: BuiltinSource = (name) => builtinCommands([name], parts)[0];
  sources().set(shell, source).set(parts.catalog.root, source);
}

/**
 * A built-in command as a value, to put in a group, rename or hide. Among a shell's own commands it
 * takes the place of the usual one.
 *
 * @example
 * ```ts
 * import { builtinCommand, command, createShell } from "@ttykit/shell";
 *
 * const debug = command({ name: "debug", commands: [builtinCommand("help")] });
 * const bye = builtinCommand("exit", { name: "bye" });
 * await createShell({ name: "app", commands: [debug, bye] }).main();
 * ```
 */
export function builtinCommand(
  name: Exclude<Builtin, "version">,
  settings: BuiltinSettings = {},
): Command {
  checkChoice(
    "built-in command",
    name,
    BUILTINS.filter((each) => each !== "version"),
  );
  checkSettings("builtinCommand", settings, SETTINGS);
  // Only its description is used, which needs no shell.
  const model = builtinCommands([name], {} as BuiltinParts)[0] as CommandNode;
  const ownedBy = (key: object) => {
    const own = sources().get(key)?.(name);
    if (!own) throw new TypeError(`The built-in command ${name} needs createShell`);
    return own;
  };
  const args = model.args.map((slot, index) => {
    const complete = (request: ValueRequest, root: object) =>
      ownedBy(root).args[index]?.settings.complete?.(request);
    const completes = slot.settings.complete && { complete };
    return [slot.key, { ...slot, settings: { ...slot.settings, ...completes } }];
  });
  const definition: CommandDefinition = {
    ...model.definition,
    ...(settings.name !== undefined && { aliases: [] }),
    ...settings,
    args: Object.fromEntries(args),
    run: (context) => ownedBy(context.shell).definition.run?.(context),
  };
  const { standalone, builtin } = model;
  return Object.assign(command(definition as never), { standalone, builtin, standsFor: name });
}
