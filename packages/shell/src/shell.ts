import { highlight } from "./assist/highlight";
import { hintAt } from "./assist/hint";
import { BUILTINS, builtinCommands, helpOption, launchOptions } from "./builtins";
import { BEHAVIOR_KEYS, command, Node, nodesOf } from "./define/command";
import { CommandSet } from "./define/command-set";
import type { OptionRecord } from "./define/command-types";
import { checkKeys } from "./define/names";
import { alternatives, quoted } from "./errors";
import { loadExtras } from "./load";
import { createSyntax, type Syntax } from "./parse/line";
import { pathOf } from "./parse/types";
import { withHooks } from "./run/lifetime";
import { runInput } from "./run/line";
import { main } from "./run/main";
import { startRecording } from "./run/recording";
import { createJob, createSession, type Runtime, type Session } from "./run/runtime";
import { createSink } from "./run/writer";
import type { ExecuteOptions, Shell, ShellDefinition } from "./shell-types";

const KEYS = [
  ...BEHAVIOR_KEYS,
  ...["version", "state", "topics", "builtins", "hooks", "prompt", "abbreviations", "delimiters"],
  ...["punctuation", "system", "askMissing", "chain", "multiCall", "debug", "pager", "history"],
  ...["editor", "questions", "input", "output", "errorOutput"],
];
const HOOKS = ["start", "beforeLine", "afterCommand", "emptyLine", "endOfInput", "error", "exit"];

/** Makes a shell, a command-line program and a script runner of one definition. */
export function createShell<State = undefined, Options extends OptionRecord = Record<never, never>>(
  definition: ShellDefinition<State, Options>,
): Shell<State>;
export function createShell(definition: ShellDefinition): Shell {
  checkDefinition(definition);
  const { name, state, builtins = BUILTINS, abbreviations = true, version } = definition;
  const root = new Node({ ...definition, commands: [], defaultCommand: undefined });
  const commands = root.children(state) as CommandSet;
  const runtime = {
    definition,
    hooks: definition.hooks ?? {},
    root,
    commands,
    grammar: {
      mode: [{ node: root, given: [] }],
      state,
      abbreviations,
      anywhere: builtins.includes("help") ? helpOption() : undefined,
    },
    launcher: launchOptions(builtins.includes("source"), builtins.includes("version") && !!version),
    syntax: syntaxFor(definition.delimiters ?? " \t", definition),
    recorders: new Set(),
  } satisfies Omit<Runtime, "shell"> as unknown as Runtime;

  const standard = builtinCommands(builtins, runtime);
  const put = (node: Node) => {
    for (const taken of node.names) commands.remove(taken);
    commands.add(node);
  };
  // A mode cannot outlive its group.
  const checkMode = () => {
    const { grammar } = runtime;
    const group = grammar.mode[1]?.node;
    if (group && commands.get(group.name) !== group) grammar.mode = grammar.mode.slice(0, 1);
  };

  const shell: Shell = {
    name,
    state,
    debug: definition.debug ?? false,
    editingMode: undefined,
    get mode() {
      return pathOf(runtime.grammar.mode);
    },
    get delimiters() {
      return runtime.syntax.whitespace;
    },
    set delimiters(delimiters) {
      runtime.syntax = syntaxFor(delimiters, definition);
    },
    ...runners(runtime),
    ...assistants(runtime),
    add(...added) {
      for (const node of new CommandSet(nodesOf(added)).list()) put(node);
      checkMode();
    },
    remove(removed) {
      const existed = commands.remove(removed);
      checkMode();
      return existed;
    },
    replace(all) {
      const own = new CommandSet(nodesOf(all));
      for (const node of commands.list()) commands.remove(node.name);
      for (const node of own.list()) commands.add(node);
      for (const node of standard) if (!node.names.some((it) => own.get(it))) commands.add(node);
      checkMode();
    },
    record: (file, { append = false } = {}) => startRecording(runtime, file, append),
    history: async () => (await (await loadExtras()).editorOf(runtime)).history,
    print: (text) => createSession(runtime).out.print(text),
  };
  runtime.shell = shell;

  const { commands: given = [], defaultCommand } = definition;
  shell.replace(typeof given === "function" ? given({ command, state }) : given);
  if (defaultCommand !== undefined && !commands.get(defaultCommand)) {
    throw new TypeError(`The default command ${quoted(defaultCommand)} does not exist`);
  }
  root.definition.defaultCommand = defaultCommand;
  return shell;
}

function checkDefinition(definition: ShellDefinition): void {
  checkKeys("A shell", definition, KEYS);
  const { name, hooks = {}, builtins = [], system } = definition;
  if (typeof name !== "string" || !/^\S+$/.test(name)) {
    throw new TypeError("A shell needs a name, with no spaces");
  }
  checkKeys("hooks", hooks, HOOKS);
  if (typeof system === "object") checkKeys("system", system, ["bang", "pipe", "redirect"]);
  const unknown = builtins.find((builtin) => !BUILTINS.includes(builtin));
  if (unknown !== undefined) {
    throw new TypeError(`Unknown built-in ${quoted(unknown)}: expected ${alternatives(BUILTINS)}`);
  }
}

function syntaxFor(delimiters: string, { punctuation = "", system }: ShellDefinition): Syntax {
  const characters = delimiters + punctuation;
  if (!/[^\n]/.test(delimiters) || /['"\\\ud800-\udfff]/.test(characters)) {
    throw new TypeError("Words need a delimiter, and quotes, backslashes and emoji cannot be one");
  }
  const access = system === true ? { bang: true, pipe: true, redirect: true } : system || {};
  return createSyntax(delimiters, punctuation, access);
}

type Runners = Pick<Shell, "main" | "interact" | "execute" | "capture" | "runScript">;

function runners(runtime: Runtime): Runners {
  const inSession = async <T>(options: ExecuteOptions, run: (session: Session) => Promise<T>) => {
    const { signal } = options;
    signal?.throwIfAborted();
    const session = createSession(runtime, options);
    const onAbort = () => session.cancellation.abort(signal?.reason);
    signal?.addEventListener("abort", onAbort);
    try {
      const result = await run(session);
      signal?.throwIfAborted();
      return result;
    } finally {
      signal?.removeEventListener("abort", onAbort);
    }
  };
  const execute: Shell["execute"] = (line, options = {}) =>
    inSession(options, (session) => runInput(line, createJob(session, "call")));
  return {
    execute,
    main: (argv = process.argv.slice(2)) => main(runtime, argv),
    interact: (options = {}) =>
      inSession(options, (session) => {
        session.interactive = true;
        return withHooks(session, async () => (await loadExtras()).interact(session));
      }),
    runScript: (source, options = {}) =>
      inSession(options, async (session) => {
        const { runScript } = await loadExtras();
        return runScript(source, createJob(session, "script"), options.keepGoing ?? false);
      }),
    async capture(line, { signal } = {}) {
      const printed: Buffer[] = [];
      const errors: Buffer[] = [];
      const output = Object.assign(
        createSink((chunk) => printed.push(chunk)),
        { env: {} },
      );
      const errorOutput = Object.assign(
        createSink((chunk) => errors.push(chunk)),
        { env: {} },
      );
      const result = await execute(line, { output, errorOutput, signal });
      const text = (chunks: Buffer[]) => Buffer.concat(chunks).toString();
      return { ...result, output: text(printed), errorOutput: text(errors) };
    },
  };
}

function assistants(runtime: Runtime): Pick<Shell, "complete" | "highlight" | "hint" | "manual"> {
  return {
    async complete(line, cursor = line.length, { signal = new AbortController().signal } = {}) {
      return (await loadExtras()).complete(runtime, line, cursor, signal);
    },
    highlight: (line, cursor) => highlight(runtime, line, cursor),
    hint(line, cursor = line.length) {
      const hint = hintAt(runtime, line, cursor);
      return hint && `${hint.usage.map(({ text }) => text).join(" ")}  ${hint.about}`.trim();
    },
    manual: async (format) => (await loadExtras()).manual(runtime, format),
  };
}
