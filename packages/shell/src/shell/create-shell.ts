import { checkOptions, lazy, type OptionRules } from "@ttykit/common";
import type { Editor } from "@ttykit/readline";
import { configLoader } from "../cli/config";
import { commonOptions, launchOptions } from "../define/builtin-options";
import { CommandNode, command } from "../define/command";
import type { CommandSet } from "../define/command-set";
import { quoted } from "../errors";
import type { Catalog } from "../help/pages";
import { loadInteractive, loadScripts } from "../load-deferred";
import { createSyntax } from "../parse/line";
import { commandNames } from "../parse/parse-result";
import type { ContextBase } from "../run/context";
import { createRunner } from "../runner/runner";
import { type Recorders, startRecording } from "../script/recording";
import { createSession, type Session } from "../session/session";
import type { OptionRecord } from "../types/command-definition";
import type { Shell } from "../types/shell";
import type { Builtin, ShellDefinition } from "../types/shell-definition";
import { assistMethods } from "./assist-methods";
import { offerBuiltins } from "./builtin-command";
import { BUILTINS, builtinCommands, type RunScript } from "./builtins";
import { checkShellDefinition } from "./check-definition";
import { commandMethods } from "./command-methods";
import { runMethods } from "./run-methods";

const RECORD_OPTIONS: OptionRules<NonNullable<Parameters<Shell["record"]>[1]>> = { append: true };

/**
 * Makes a shell, a command-line program and a script runner of one definition.
 *
 * @example
 * ```ts
 * import { arg, command, createShell } from "@ttykit/shell";
 *
 * const greet = command({
 *   name: "greet",
 *   args: { who: arg.string() },
 *   run: ({ args, out }) => out.print(`Hello, ${args.who}`),
 * });
 * await createShell({ name: "app", commands: [greet] }).main();
 * ```
 */
export function createShell<State = undefined, Options extends OptionRecord = Record<never, never>>(
  definition: ShellDefinition<State, Options>,
): Shell<State>;
export function createShell(definition: ShellDefinition): Shell {
  checkShellDefinition(definition);
  const { name, state, builtins = BUILTINS, hooks = {}, pager } = definition;
  const catalog = createCatalog(definition, builtins);
  const { root, grammar } = catalog;
  const commands = root.children(state) as CommandSet<CommandNode>;
  const rules = { grammar, syntax: createSyntax(definition.delimiters ?? " \t", definition) };
  grammar.prefix = rules.syntax.prefix;
  const recorders: Recorders = new Set();
  const base: ContextBase = {
    state,
    get shell() {
      return shell;
    },
  };
  const isDebugging = () => shell.debug;
  const runner = createRunner({
    settings: definition,
    rules,
    catalog,
    base,
    isDebugging,
    recorders,
  });

  let editor: Promise<Editor> | undefined;
  const loadEditor = async () => {
    const { createShellEditor } = await loadInteractive();
    editor ??= createShellEditor(definition, rules).catch((error) => {
      editor = undefined;
      throw error;
    });
    return editor;
  };
  const interact = async (session: Session) => {
    const parts = { editor: await loadEditor(), runner, rules, base, hooks, settings: definition };
    return (await loadInteractive()).interact(session, parts);
  };
  const runScript: RunScript = async (source, job, keepGoing = definition.keepGoing ?? false) =>
    (await loadScripts()).runScript(source, job, { runner, rules, keepGoing, name });

  const builtinParts = { catalog, pager, runScript };
  const builtinNodes = lazy(() => builtinCommands(builtins, builtinParts));

  const shell: Shell = {
    name,
    state,
    debug: definition.debug ?? false,
    editingMode: undefined,
    get mode() {
      return commandNames(grammar.mode);
    },
    get delimiters() {
      return rules.syntax.tokenizer.whitespace;
    },
    set delimiters(delimiters) {
      rules.syntax = createSyntax(delimiters, definition);
    },
    ...runMethods({
      streams: definition,
      settings: definition,
      catalog,
      lifetime: { hooks, base, fail: runner.fail },
      runWords: runner.runWords,
      execute: runner.execute,
      interact,
      runScript,
    }),
    ...assistMethods(rules, catalog),
    ...commandMethods(commands, builtinNodes, grammar),
    record(file, options = {}) {
      checkOptions("shell.record", options, RECORD_OPTIONS);
      return startRecording(file, options.append ?? false, rules, recorders);
    },
    history: async () => (await loadEditor()).history,
    print: (text) => createSession(definition).out.print(text),
  };

  offerBuiltins(shell, builtinParts);
  const { commands: given = [], defaultCommand } = definition;
  shell.replace(typeof given === "function" ? given({ command, state }) : given);
  if (defaultCommand !== undefined && !commands.get(defaultCommand)) {
    throw new TypeError(`The default command ${quoted(defaultCommand)} does not exist`);
  }
  root.definition.defaultCommand = defaultCommand;
  return shell;
}

/** Its root has no commands yet, since the built-in ones need the catalog. */
function createCatalog(definition: ShellDefinition, builtins: readonly Builtin[]): Catalog {
  const { state, abbreviations = true, version, topics } = definition;
  const root = new CommandNode({ ...definition, commands: [], defaultCommand: undefined });
  const anywhere = commonOptions(builtins.includes("help"), definition.json);
  const config = configLoader(definition);
  return {
    root,
    grammar: { mode: [{ node: root, given: [] }], state, abbreviations, anywhere, config },
    launchOptions: launchOptions(
      builtins.includes("source"),
      builtins.includes("version") && !!version,
    ),
    topics,
    version,
    config: definition.config,
  };
}
