import { command, Node, nodesOf } from "./define/command";
import type { Command } from "./define/command-types";
import { arg, option } from "./define/parameters";
import { BUILTIN_CATEGORY as category } from "./help/usage";
import { loadExtras } from "./load";
import { CommandContext } from "./run/context";
import type { Runtime } from "./run/runtime";
import type { Builtin } from "./shell-types";

const { callOf } = CommandContext;

export const BUILTINS = ["help", "version", "history", "source", "exit", "completion"] as const;

// An app's own settings for parsing are not meant for these.
const shared = { category, optionsFirst: false, allowUnknownOptions: false };

const keepGoing = () =>
  option.flag({ short: "k", summary: "Go on after a command of the script fails" });

const COMMANDS: Partial<Record<Builtin, (runtime: Runtime) => Command>> = {
  help: (runtime) =>
    command({
      ...shared,
      name: "help",
      summary: "Show the commands, or explain one",
      args: {
        subject: arg.string({
          summary: "A command, a category or a topic",
          many: true,
          optional: true,
          complete: async ({ args }) =>
            (await loadExtras()).helpCandidates(args.subject as string[], runtime),
        }),
      },
      options: {
        tree: option.flag({ short: "t", summary: "List every command below it" }),
        all: option.flag({ short: "a", summary: "Explain every command below it" }),
        format: option.enum(["markdown", "man"], { summary: "Write it all as a manual" }),
      },
      run: async (context) =>
        (await loadExtras()).showHelp({ ...context.args, ...context.options }, callOf(context).job),
    }),

  history: () =>
    command({
      ...shared,
      name: "history",
      summary: "Show or edit the lines typed so far",
      args: { count: arg.integer({ summary: "Show only the last", min: 0, optional: true }) },
      options: {
        delete: option.integer({ short: "d", label: "N", summary: "Delete an entry", min: 1 }),
        clear: option.flag({ short: "c", summary: "Delete every entry" }),
      },
      async run(context) {
        const request = { ...context.args, ...context.options };
        await (await loadExtras()).runHistory(request, callOf(context).job);
      },
    }),

  source: () =>
    command({
      ...shared,
      name: "source",
      summary: "Run the commands in a file",
      args: { file: arg.path({ exists: true, type: "file" }) },
      options: { keepGoing: keepGoing() },
      async run(context) {
        const { runScript } = await loadExtras();
        const job = callOf(context).nest();
        const result = await runScript(context.args, job, context.options.keepGoing);
        context.setStatus(result.status);
      },
    }),

  exit: () =>
    command({
      ...shared,
      name: "exit",
      aliases: ["quit"],
      summary: "Leave the shell, or end the script",
      args: { status: arg.integer({ summary: "The exit status", min: 0, max: 255, default: 0 }) },
      run: ({ args, exit }) => exit(args.status),
    }),

  completion: ({ root }) =>
    command({
      ...shared,
      name: "completion",
      summary: "Print a script that completes this program in your own shell",
      args: { shell: arg.enum(["bash", "zsh", "fish"]) },
      run: async ({ args, out }) =>
        out.print((await loadExtras()).completionScript(args.shell, root.name)),
    }),
};

export function builtinCommands(names: readonly Builtin[], runtime: Runtime): readonly Node[] {
  const nodes = nodesOf(names.flatMap((name) => COMMANDS[name]?.(runtime) ?? []));
  for (const node of nodes) node.standalone = node.name === "help" || node.name === "completion";
  return nodes;
}

/** Holds `--help`, which every command accepts. */
export function helpOption(): Node {
  const help = option.flag({ short: "h", summary: "Explain the program, or the command" });
  return new Node({ name: "", options: { help } });
}

/** Holds the options that the program accepts before any command. */
export function launchOptions(scripts: boolean, version: boolean): Node {
  const scriptOptions = () => ({
    command: option.string({ short: "c", label: "LINE", summary: "Run these commands" }),
    file: option.path({ short: "f", summary: "Run the commands in a file", hint: "- is stdin" }),
    keepGoing: keepGoing(),
  });
  const options = {
    ...(scripts && scriptOptions()),
    ...(version && { version: option.flag({ summary: "Show the version" }) }),
  };
  return new Node({ name: "", options });
}
