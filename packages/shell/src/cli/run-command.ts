import { checkOptions, type OptionRules } from "@ttykit/common";
import { COMPLETION_REQUEST } from "../assist/completion-request";
import { commandLaunchOptions, commonOptions } from "../define/builtin-options";
import { checkSettings } from "../define/check-settings";
import { isCommandNode } from "../define/command";
import type { Catalog } from "../help/pages";
import { loadHelp, loadPrograms } from "../load-deferred";
import type { Grammar } from "../parse/grammar";
import { createSyntax } from "../parse/line";
import { createRunner } from "../runner/runner";
import { createSession, type Session } from "../session/session";
import type { Command } from "../types/command";
import type { RunCommandOptions } from "../types/run-command";
import type { Shell } from "../types/shell";
import { printCompletions, runArguments } from "./argv";
import { configLoader } from "./config";
import { runAsProcess } from "./lifetime";

const OPTIONS: OptionRules<RunCommandOptions> = {
  version: ["string"],
  argv: ["object"],
  state: true,
  config: ["string", "object", "function"],
  hooks: ["object"],
  abbreviations: true,
  askMissing: true,
  debug: true,
  json: true,
  pager: true,
  questions: true,
  input: true,
  output: true,
  errorOutput: true,
};
const HOOKS: OptionRules<NonNullable<RunCommandOptions["hooks"]>> = {
  start: true,
  afterCommand: true,
  error: true,
  exit: true,
};

/**
 * Runs a program that is one command. It parses `process.argv`, in which no word is reserved, and
 * adds `--help`, `--version` and `--completion`. Sets `process.exitCode`, and resolves with it.
 *
 * @example
 * ```ts
 * import { arg, command, option, runCommand } from "@ttykit/shell";
 *
 * const pack = command({
 *   name: "pack",
 *   args: { files: arg.path({ many: true }) },
 *   options: { level: option.integer({ min: 1, max: 9, default: 6 }) },
 *   run: ({ args, options, out }) => out.print(`${args.files.length} at level ${options.level}`),
 * });
 * await runCommand(pack, { version: "1.2.3" });
 * ```
 */
export function runCommand<State = undefined>(
  command: Command<NoInfer<State>>,
  options?: RunCommandOptions<State>,
): Promise<number>;
export async function runCommand(root: Command, options: RunCommandOptions = {}): Promise<number> {
  if (!isCommandNode(root)) throw new TypeError("runCommand needs what command() returns");
  if (Array.isArray(options)) throw new TypeError("Give runCommand its words as { argv }");
  checkOptions("runCommand", options, OPTIONS);
  const { argv = process.argv.slice(2), version, state, hooks = {} } = options;
  const { abbreviations = true, askMissing = true } = options;
  checkSettings("hooks", hooks, HOOKS);
  const launchOptions = commandLaunchOptions(!!version);
  const grammar: Grammar = {
    mode: [{ node: root, given: [] }],
    rootRuns: true,
    state,
    config: configLoader(options),
    abbreviations,
    anywhere: commonOptions(true, options.json),
    leading: launchOptions,
  };
  const catalog = { root, grammar, launchOptions, version, config: options.config };
  const session = createSession(options);
  if (argv[0] === COMPLETION_REQUEST) {
    await printCompletions(argv.slice(1), grammar, session.out);
    return 0;
  }

  const shell = standInShell(catalog, session, options.debug ?? false);
  const base = { shell, state };
  const { fail, runWords } = createRunner({
    settings: { ...options, name: root.name, askMissing },
    rules: { grammar, syntax: createSyntax(" \t", {}) },
    catalog,
    base,
    isDebugging: () => shell.debug,
  });
  const words = argv.map((value) => ({ value }));
  return runAsProcess(session, { hooks, base, fail }, { words, grammar }, () =>
    runArguments(words, grammar, session, runWords),
  );
}

/** What handlers get as `shell`: the members that mean something with no prompt and no lines. */
function standInShell(catalog: Catalog, session: Session, debug: boolean): Shell {
  const members: Partial<Shell> = {
    name: catalog.root.name,
    state: catalog.grammar.state,
    mode: [],
    debug,
    print: session.out.print,
    describe: async (options) =>
      (await loadPrograms()).describeCommand([catalog.root], catalog, options?.hidden),
    manual: async (format) => (await loadHelp()).manual(catalog, format),
  };
  return new Proxy(members as Shell, {
    get(target, name) {
      const isProbe = typeof name === "symbol" || name === "then" || name === "toJSON";
      if (isProbe || name in target) return Reflect.get(target, name);
      throw new TypeError(`shell.${name} needs createShell, and this program uses runCommand`);
    },
  });
}
