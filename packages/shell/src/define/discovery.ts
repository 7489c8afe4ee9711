import { builtin, checkOptions, lazy, type OptionRules, sharedState } from "@ttykit/common";
import { fileError } from "../errors";
import type { Command } from "../types/command";
import type { ArgumentRecord, CommandDefinition, OptionRecord } from "../types/command-definition";
import type { Context } from "../types/context";
import type { Values } from "../types/parameter";
import { command, isCommandNode } from "./command";
import { kebabCase } from "./names";
import { arg } from "./parameters";

export interface FindCommandsOptions {
  /** What the name of a function must begin with to be a command. Default `"command"`. */
  prefix?: string;
}

type Members = Record<string, (...parameters: unknown[]) => unknown>;

type MethodDefinitions = Map<string, Partial<CommandDefinition>>;

/** By instance. One copy of this package may decorate a class, and another search it. */
const decorated = () =>
  sharedState("commandMethods.1", () => new WeakMap<object, MethodDefinitions>());

/** Marks every copy's `commandMethod`, which a module may export and whose name has the prefix. */
const DECORATOR = Symbol.for("ttykit.commandMethod.1");

const FIND_OPTIONS: OptionRules<FindCommandsOptions> = { prefix: true };

/**
 * Decorates a method as the handler of a command, for `findCommands`.
 *
 * @example
 * ```ts
 * import { type Context, commandMethod, findCommands } from "@ttykit/shell";
 *
 * class Tools {
 *   @commandMethod({ summary: "Print the time" })
 *   now({ out }: Context) {
 *     out.print(new Date().toISOString());
 *   }
 * }
 * export const commands = findCommands(new Tools());
 * ```
 */
export function commandMethod<
  Args extends ArgumentRecord = Record<never, never>,
  Options extends OptionRecord = Record<never, never>,
>(
  definition: Partial<
    Omit<CommandDefinition<unknown, Values<Args>, Values<Options>, Args, Options>, "run" | "load">
  > = {},
) {
  return (
    _method: (context: Context<never, Values<Args>, Values<Options>>) => unknown,
    context: ClassMethodDecoratorContext<object> & {
      /** A symbol cannot name a command. */
      name: string;
      /** `findCommands` cannot call a private method. */
      private: false;
    },
  ): void => {
    context.addInitializer(function () {
      const methods = decorated().get(this) ?? new Map();
      decorated().set(this, methods.set(context.name, definition));
    });
  };
}

Object.defineProperty(commandMethod, DECORATOR, { value: true });

/**
 * The commands in a module or an object: those it holds, its decorated methods, and its functions
 * with the prefix. `commandSayHi(context, words)` becomes `say-hi [WORDS...]`.
 *
 * @example
 * ```ts
 * import { type Context, findCommands } from "@ttykit/shell";
 *
 * export const commands = findCommands({
 *   commandSayHi: ({ out }: Context, words: string[]) => out.print(`Hi, ${words.join(" ")}`),
 * });
 * ```
 */
export function findCommands(source: object, options: FindCommandsOptions = {}): Command[] {
  checkOptions("findCommands", options, FIND_OPTIONS);
  const { prefix = "command" } = options;
  const members = source as Members;
  const found = new Set<Command>();
  for (const [key, value] of membersOf(source)) {
    const definition = decorated().get(source)?.get(key);
    const name = nameAfter(prefix, key);
    if (isCommandNode(value)) {
      found.add(value);
    } else if (definition) {
      const run = (context: Context) => members[key]?.(context);
      found.add(command({ name: name ?? kebabCase(key), ...definition, run } as CommandDefinition));
    } else if (typeof value === "function" && name && !(DECORATOR in value)) {
      found.add(
        command({
          name,
          args: { words: arg.string({ many: true, optional: true }) },
          allowUnknownOptions: true,
          run: (context) => members[key]?.(context, context.args.words),
        }),
      );
    }
  }
  return [...found];
}

function nameAfter(prefix: string, key: string): string | undefined {
  const rest = key.slice(prefix.length);
  const startsWord = !/[A-Za-z\d]$/.test(prefix) || /^[A-Z_]/.test(rest);
  return key.startsWith(prefix) && startsWord ? kebabCase(rest.replace(/^_/, "")) : undefined;
}

/** Inherited members too, without running any getter of a class. */
function membersOf(source: object): Map<string, unknown> {
  const members = new Map(Object.entries(source));
  for (let at = source; at && at !== Object.prototype; at = Object.getPrototypeOf(at)) {
    for (const [key, { value }] of Object.entries(Object.getOwnPropertyDescriptors(at))) {
      if (key !== "constructor" && !members.has(key)) members.set(key, value);
    }
  }
  return members;
}

/**
 * A command for each module in the directory, named after its file. The module, whose default
 * export is the command, is imported only when it is needed. Its aliases work too.
 *
 * @example
 * ```ts
 * import { createShell, findPlugins } from "@ttykit/shell";
 *
 * const commands = findPlugins(new URL("plugins", import.meta.url));
 * await createShell({ name: "app", commands }).main();
 * ```
 */
export function findPlugins(directory: string | URL): Command[] {
  const { fileURLToPath, pathToFileURL } = builtin("node:url");
  const path = typeof directory === "string" ? directory : fileURLToPath(directory);
  let files: string[];
  try {
    files = builtin("node:fs").readdirSync(path);
  } catch (error) {
    throw fileError("read", path, error);
  }
  return files.sort().flatMap((file) => {
    const name = /^([^\s._#!-][^\s.]*)\.[cm]?[jt]s$/.exec(file)?.[1];
    const { href } = pathToFileURL(`${path}/${file}`);
    if (!name) return [];
    const mayHaveAliases = lazy(() => mentionsAliases(`${path}/${file}`));
    const plugin = command({ name, load: () => import(href) });
    return Object.assign(plugin, { isPlugin: true, mayHaveAliases });
  });
}

/** A module that passes on another's export could have anything. */
function mentionsAliases(file: string): boolean {
  try {
    return /aliases|export\s*\{[^}]*\}\s*from/.test(
      builtin("node:fs").readFileSync(file, "latin1"),
    );
  } catch {
    return false;
  }
}
