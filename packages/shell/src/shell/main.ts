import { builtin } from "@ttykit/common";
import { COMPLETION_REQUEST, OLD_COMPLETION_REQUEST } from "../assist/completion-request";
import { printCompletions, runArguments } from "../cli/argv";
import { type LifetimeParts, runAsProcess } from "../cli/lifetime";
import { ShellError } from "../errors";
import type { Catalog } from "../help/pages";
import { detach } from "../parse/grammar";
import { type ParseResult, toError } from "../parse/parse-result";
import { loadAndParse } from "../parse/parser";
import { findProblem, readAll, valuesOf } from "../parse/values";
import type { RunWords } from "../runner/run-words";
import { createJob } from "../session/job";
import type { Session } from "../session/session";
import { inputOf, type ShellStreams } from "../session/streams";
import type { ScriptSource } from "../types/shell";
import type { ShellDefinition } from "../types/shell-definition";
import type { RunScript } from "./builtins";

/** What `main` chooses between, and what it chooses by. */
export interface MainParts {
  settings: Pick<ShellDefinition, "chain" | "multiCall">;
  catalog: Catalog;
  lifetime: LifetimeParts;
  runWords: RunWords;
  interact(session: Session): Promise<number>;
  runScript: RunScript;
}

/** Runs the command in `argv`. With none there, it runs a script or opens the prompt. */
export async function main(
  argv: readonly string[],
  session: Session,
  parts: MainParts,
): Promise<number> {
  const { settings, catalog, lifetime, runWords } = parts;
  const { root, launchOptions } = catalog;
  const grammar = { ...catalog.grammar, leading: launchOptions, chain: settings.chain };
  const commands = root.children(grammar.state);
  const [first, ...rest] = argv;
  const isOldRequest = first === OLD_COMPLETION_REQUEST && commands?.get("completion")?.standalone;
  if (first === COMPLETION_REQUEST || isOldRequest) {
    await printCompletions(rest, grammar, session.out);
    return 0;
  }

  const alias = settings.multiCall
    ? builtin("node:path").parse(process.argv[1] ?? "").name
    : root.name;
  const implied = alias !== root.name && commands?.get(alias) ? [alias] : [];
  const words = [...implied, ...argv].map((value) => ({ value }));
  // A command that cannot be loaded is reported when it is run.
  const parse = await loadAndParse(words, grammar).catch(() => undefined);
  session.json = parse?.json;
  const launch = parse && !namesCommand(parse) ? parse : undefined;
  const isBare = launch?.builtinOptions.length === 0 && launch.problems.length === 0;
  session.interactive = isBare && inputOf(session.streams).isTTY === true;
  return runAsProcess(session, lifetime, { words, grammar }, () =>
    launch ? startSession(launch, session, parts) : runArguments(words, grammar, session, runWords),
  );
}

const isScriptOption = (key: string) => key === "command" || key === "file" || key === "keepGoing";

function namesCommand({ named, unknown, builtinOptions }: ParseResult): boolean {
  if (builtinOptions.some(({ slot }) => !isScriptOption(slot.key))) return true;
  return builtinOptions.length === 0 && (named || unknown !== undefined);
}

/** With no command in `argv`, the commands come from a script or from the user. */
async function startSession(
  parse: ParseResult,
  session: Session,
  parts: MainParts,
): Promise<number> {
  const { grammar, launchOptions } = parts.catalog;
  const { state } = grammar;
  const launcher = { node: launchOptions, given: parse.builtinOptions };
  if (parse.named || parse.unknown) {
    throw new ShellError("UNEXPECTED_ARGUMENT", "A command cannot follow -c, -f or -k");
  }
  const readings = await readAll([...parse.path, launcher], state, grammar.config);
  const problem = findProblem(parse, readings, state);
  if (problem) throw toError(problem);
  grammar.mode = parse.path.map(detach);

  if (session.interactive) return parts.interact(session);
  const { command, file, keepGoing } = valuesOf(launcher, readings).options;
  if (command !== undefined && file !== undefined) {
    throw new ShellError("USAGE", "Give either --command or --file, not both");
  }
  const source = scriptSource(session.streams, command, file);
  const job = createJob(session, "script");
  return (await parts.runScript(source, job, keepGoing ? true : undefined)).status;
}

function scriptSource(streams: ShellStreams, command: unknown, file: unknown): ScriptSource {
  if (typeof command === "string") return command;
  if (typeof file === "string" && file !== "-") return { file };
  return { input: inputOf(streams), name: "stdin" };
}
