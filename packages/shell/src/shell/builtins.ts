import { keepGoingOption, SYSTEM_SHELLS } from "../define/builtin-options";
import { type CommandNode, command, nodesOf } from "../define/command";
import { arg, option } from "../define/parameters";
import { BUILTIN_CATEGORY } from "../define/usage";
import type { Catalog } from "../help/pages";
import { loadCompletion, loadHelp, loadInteractive, loadPrograms } from "../load-deferred";
import { CommandContext } from "../run/context";
import { type Job, nestedJob } from "../session/job";
import type { Command } from "../types/command";
import type { Result } from "../types/result";
import type { ScriptSource } from "../types/shell";
import type { Builtin, ShellDefinition } from "../types/shell-definition";

/** Runs a script in a job, whether that is a session's own or is nested in a command's. */
export type RunScript = (source: ScriptSource, job: Job, keepGoing?: boolean) => Promise<Result>;

export interface BuiltinParts {
  catalog: Catalog;
  pager: ShellDefinition["pager"];
  runScript: RunScript;
}

const { jobOf } = CommandContext;

export const BUILTINS = ["help", "version", "history", "source", "exit", "completion"] as const;

// An app's own settings for parsing are not meant for these.
const shared = { category: BUILTIN_CATEGORY, optionsFirst: false, allowUnknownOptions: false };

const COMMANDS: Partial<Record<Builtin, (parts: BuiltinParts) => Command>> = {
  help: ({ catalog, pager }) =>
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
            (await loadHelp()).helpCandidates(args.subject as string[], catalog),
        }),
      },
      options: {
        tree: option.flag({ short: "t", summary: "List every command below it" }),
        all: option.flag({ short: "a", summary: "Explain every command below it" }),
        format: option.enum(["markdown", "man"], { summary: "Write it all as a manual" }),
      },
      async run(context) {
        const { args, options, out, interactive } = context;
        const { helpPages, layOutPages, manual, printPaged } = await loadHelp();
        if (jobOf(context).program?.onItem) {
          const { describeCommand, findPath } = await loadPrograms();
          return describeCommand(
            await findPath(catalog.root, args.subject, context.state),
            catalog,
          );
        }
        if (options.format) return out.write(await manual(catalog, options.format, args.subject));
        const pages = await helpPages({ ...args, ...options }, { catalog, atPrompt: interactive });
        await printPaged(layOutPages(pages, out), jobOf(context), pager);
      },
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
      async run({ args, options, shell, out }) {
        await (await loadInteractive()).runHistory(
          { ...args, ...options },
          await shell.history(),
          out,
        );
      },
    }),

  source: ({ runScript }) =>
    command({
      ...shared,
      name: "source",
      summary: "Run the commands in a file",
      args: { file: arg.path({ exists: true, type: "file" }) },
      options: { keepGoing: keepGoingOption() },
      async run(context) {
        const job = nestedJob(jobOf(context));
        const result = await runScript(
          { file: context.args.file },
          job,
          context.options.keepGoing || undefined,
        );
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

  completion: ({ catalog }) =>
    command({
      ...shared,
      name: "completion",
      summary: "Print a script that completes this program in your own shell",
      args: { shell: arg.enum(SYSTEM_SHELLS) },
      run: async ({ args, out, path }) =>
        out.print((await loadCompletion()).completionScript(args.shell, catalog.root.name, path)),
    }),
};

export function builtinCommands(
  names: readonly Builtin[],
  parts: BuiltinParts,
): readonly CommandNode[] {
  const nodes = nodesOf(names.flatMap((name) => COMMANDS[name]?.(parts) ?? []));
  for (const node of nodes) {
    node.builtin = true;
    node.standalone = node.name === "help" || node.name === "completion";
  }
  return nodes;
}
