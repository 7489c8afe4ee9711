import type { OptionRules } from "@ttykit/common";
import { messageOf, quoted, ShellError } from "../errors";
import type { Command } from "../types/command";
import type {
  CommandBehavior,
  CommandDefinition,
  CommandFactory,
} from "../types/command-definition";
import { checkSettings } from "./check-settings";
import { CommandSet } from "./command-set";
import { createSlots, type ParameterSlot } from "./parameters";
import { checkRelations, isRelated } from "./relations";
import { checkSchema } from "./value-types";

/** The settings that a shell and a command both have. */
export const BEHAVIOR_SETTINGS: OptionRules<CommandBehavior<unknown, unknown, unknown>> = {
  summary: true,
  description: true,
  examples: true,
  footer: true,
  commands: true,
  defaultCommand: true,
  fallback: true,
  validate: true,
  wrap: true,
  paged: true,
  optionsFirst: true,
  allowUnknownOptions: true,
};

const COMMAND_SETTINGS: OptionRules<CommandDefinition> = {
  name: true,
  ...BEHAVIOR_SETTINGS,
  options: true,
  run: true,
  args: true,
  aliases: true,
  category: true,
  usage: true,
  hidden: true,
  deprecated: ["boolean", "string"],
  mode: true,
  load: true,
  result: true,
  readOnly: true,
  destructive: true,
  needsTerminal: true,
};

const RESULT_SETTINGS: OptionRules<Exclude<CommandDefinition["result"], true | undefined>> = {
  schema: true,
  jsonSchema: ["object"],
  stream: ["boolean"],
  show: ["function"],
};

/** One way to type an option. */
export interface Spelling {
  slot: ParameterSlot;
  negated: boolean;
}

// A plugin may bring its own copy of this package, so a class would not identify its commands.
const BRAND = Symbol.for("ttykit.command.1");

export function isCommandNode(value: unknown): value is CommandNode {
  return typeof value === "object" && value !== null && BRAND in value;
}

/**
 * A definition that was checked and indexed. This is what a `Command` really is: a node of the tree
 * that parsing, help and completion walk. A shell may hold nodes that another installed copy made,
 * so its public members are a promise between versions, like the brand.
 */
export class CommandNode {
  readonly [BRAND] = true;
  readonly name: string;
  /** The name, then the aliases. */
  names: readonly string[];
  definition: CommandDefinition;
  args: readonly ParameterSlot[] = [];
  options: readonly ParameterSlot[] = [];
  spellings: ReadonlyMap<string, Spelling> | undefined;
  /** One of its options has a rule about others. Most commands have none, and skip that work. */
  hasRelations?: boolean;
  /** It runs whatever its parents require or wrap around it, as `help` must. */
  standalone = false;
  /** It comes with the shell. */
  builtin?: boolean;
  /** The built-in command that it is a value of. */
  standsFor?: string;
  /** Its aliases are those of the module that it loads. */
  isPlugin?: boolean;
  /** Set until a plugin has been tried. It guesses, without running the module. */
  mayHaveAliases?: () => boolean;
  #children: CommandSet<CommandNode> | undefined;
  #loading: Promise<void> | undefined;
  #computed: readonly Command[] = [];

  constructor(definition: CommandDefinition) {
    this.name = definition.name;
    this.names = definition.aliases ? [definition.name, ...definition.aliases] : [definition.name];
    this.definition = definition;
    this.#index();
  }

  get summary(): string {
    return textOf(this.definition.summary);
  }

  get description(): string {
    return textOf(this.definition.description);
  }

  get footer(): string {
    return textOf(this.definition.footer);
  }

  hiddenFrom(place: "help" | "completion" | "history"): boolean {
    const { hidden = false } = this.definition;
    return typeof hidden === "boolean" ? hidden && place !== "history" : hidden.includes(place);
  }

  children(state: unknown): CommandSet<CommandNode> | undefined {
    const { commands } = this.definition;
    if (typeof commands !== "function") return this.#children;
    try {
      return this.#remember(nodesOf(commands({ command, state })));
    } catch (cause) {
      if (!(cause instanceof TypeError)) throw cause;
      throw new TypeError(`Command ${quoted(this.name)}: ${cause.message}`, { cause });
    }
  }

  #remember(list: readonly CommandNode[]): CommandSet<CommandNode> {
    const before = this.#computed;
    if (!this.#children || list.length !== before.length || list.some((c, i) => c !== before[i])) {
      this.#children = new CommandSet(list);
      this.#computed = [...list];
    }
    return this.#children;
  }

  /** What was written beside `load` wins over what it loads. A failed load can be tried again. */
  load(): Promise<void> {
    this.#loading ??= this.#load().finally(() => {
      this.#loading = undefined;
    });
    return this.#loading;
  }

  async #load(): Promise<void> {
    const { load, ...known } = this.definition;
    if (!load) return;
    try {
      const loaded = await load();
      const node = isCommandNode(loaded)
        ? loaded
        : (loaded as { default?: unknown } | undefined)?.default;
      if (!isCommandNode(node)) throw new TypeError("Its default export is not a command");
      await node.load();
      this.definition = { ...node.definition, ...known };
      this.#index();
      if (this.isPlugin) this.names = [...new Set([this.name, ...node.names.slice(1)])];
    } catch (cause) {
      const message = `Cannot load command ${quoted(this.name)}: ${messageOf(cause)}`;
      throw new ShellError("LOAD_FAILED", message, { cause });
    } finally {
      this.mayHaveAliases = undefined;
    }
  }

  #index(): void {
    const { args, options, commands, defaultCommand } = this.definition;
    if (args) this.args = checkArguments(createSlots("argument", args), commands !== undefined);
    if (options) {
      this.options = createSlots("option", options);
      this.spellings = spell(this.options);
      this.hasRelations = this.options.some(isRelated);
      if (this.hasRelations) checkRelations(this);
    }
    if (commands === undefined || typeof commands === "function") return;
    this.#children = new CommandSet(nodesOf(commands));
    if (defaultCommand !== undefined && !this.#children.get(defaultCommand)) {
      throw new TypeError(`The default command ${quoted(defaultCommand)} does not exist`);
    }
  }
}

const textOf = (text: string | (() => string) = "") => (typeof text === "string" ? text : text());

export function nodesOf(commands: readonly unknown[]): readonly CommandNode[] {
  if (Array.isArray(commands) && commands.every(isCommandNode)) return commands;
  throw new TypeError("Commands must be an array of what command() returns");
}

function checkArguments(slots: ParameterSlot[], isGroup: boolean): ParameterSlot[] {
  const fail = (slot: ParameterSlot, problem: string) => {
    throw new TypeError(`The argument ${quoted(slot.key)} ${problem}`);
  };
  let variable: ParameterSlot | undefined;
  for (const slot of slots) {
    const isRest = slot.type.name === "rest";
    if (isGroup && (isRest || slot.min !== slot.max)) {
      fail(slot, "comes before a subcommand, so it must take a fixed number of words");
    }
    if (isRest && slot !== slots.at(-1)) fail(slot, "takes the rest, so it must be last");
    if (variable?.max === Infinity && (isRest || slot.min !== slot.max)) {
      fail(slot, `cannot be told from ${quoted(variable.key)}, which repeats`);
    }
    if (slot.min !== slot.max) variable = slot;
  }
  return slots;
}

function spell(slots: readonly ParameterSlot[]): Map<string, Spelling> {
  const spellings = new Map<string, Spelling>();
  const add = (name: string, spelling: Spelling) => {
    if (spellings.has(name)) throw new TypeError(`Two options are named ${name}`);
    spellings.set(name, spelling);
  };
  for (const slot of slots) {
    for (const name of slot.names) {
      add(name, { slot, negated: false });
      if (slot.settings.negatable && name.startsWith("--")) {
        add(`--no-${name.slice(2)}`, { slot, negated: true });
      }
    }
  }
  return spellings;
}

function checkName(word: string): void {
  if (typeof word !== "string" || !/^[^\s/#!-][^\s/]*$/.test(word) || word === "..") {
    throw new TypeError(`${quoted(word)} cannot name a command`);
  }
}

function checkDefinition(definition: CommandDefinition): void {
  const { name, aliases, run, commands, load, mode, defaultCommand, fallback } = definition;
  checkName(name);
  if (aliases !== undefined) for (const alias of aliases) checkName(alias);
  if (definition.result !== undefined) checkResult(definition.result);
  if (load) return;
  if (typeof run !== "function" && !commands) throw new TypeError("It needs run, commands or load");
  if (!commands && (mode || defaultCommand || fallback)) {
    throw new TypeError("A mode, a default command or a fallback needs commands");
  }
  if (defaultCommand && (run || mode)) {
    throw new TypeError("With a default command, it cannot also run or be a mode");
  }
}

function checkResult(result: NonNullable<CommandDefinition["result"]>): void {
  if (result === true) return;
  if (Object(result)["~standard"]) throw new TypeError("Give the schema as result: { schema }");
  checkSettings("Its result", result, RESULT_SETTINGS);
  if (result.schema !== undefined) checkSchema(result.schema);
}

function createNode(definition: CommandDefinition): CommandNode {
  checkSettings(`Command ${quoted(definition?.name)}`, definition, COMMAND_SETTINGS);
  try {
    checkDefinition(definition);
    return new CommandNode(definition);
  } catch (error) {
    throw new TypeError(`Command ${quoted(definition.name)}: ${messageOf(error)}`);
  }
}

/**
 * Defines a command. A mistake in the definition is a `TypeError`.
 *
 * @example
 * ```ts
 * import { arg, command, option } from "@ttykit/shell";
 *
 * export const greet = command({
 *   name: "greet",
 *   args: { who: arg.string() },
 *   options: { loud: option.flag({ short: "l" }) },
 *   run: ({ args, options, out }) => out.print(`Hello, ${args.who}${options.loud ? "!" : "."}`),
 * });
 * ```
 */
export const command = createNode as CommandFactory;

/**
 * `command`, for handlers that use the app's state, or its or their parents' options and arguments.
 *
 * @example
 * ```ts
 * import { commandFor } from "@ttykit/shell";
 *
 * const command = commandFor<{ count: number }>();
 * export const next = command({ name: "next", run: ({ state, out }) => out.print(++state.count) });
 * ```
 */
export function commandFor<State, Options = unknown, Args = unknown>() {
  return createNode as CommandFactory<State, Args, Options>;
}
