import { ShellError } from "../errors";
import { loadExtras } from "../load";
import { loadAndParse } from "../parse/parser";
import { type Grammar, type Parse, toError, type Word } from "../parse/types";
import { findProblem, readAll, valuesOf } from "../parse/values";
import type { ScriptSource } from "../shell-types";
import { type Request, runCommand } from "./dispatch";
import { interruption, trapInterrupts, withHooks } from "./lifetime";
import { createJob, createSession, detach, inputOf, type Runtime, type Session } from "./runtime";

/** What the scripts from `completion` start the program with. */
export const COMPLETION_REQUEST = "__complete";

export async function main(runtime: Runtime, argv: readonly string[]): Promise<number> {
  const session = createSession(runtime);
  const words = [...commandInProgramName(runtime), ...argv].map((value) => ({ value }));
  const [first, ...rest] = argv;
  if (first === COMPLETION_REQUEST && runtime.commands.get("completion")?.standalone) {
    await (await loadExtras()).answerSystemShell(rest, session);
    return 0;
  }

  const grammar = argvGrammar(runtime);
  // A command that cannot be loaded is reported when it is run.
  const parse = await loadAndParse(words, grammar).catch(() => undefined);
  const launch = parse && !namesCommand(parse) ? parse : undefined;
  const isBare = launch?.builtin.length === 0 && launch.problems.length === 0;
  session.interactive = isBare && inputOf(runtime).isTTY === true;

  // While nothing could act on an abort, SIGINT keeps its default: that also ends a busy loop.
  let untrap: (() => void) | undefined;
  if (!session.interactive) {
    session.catchInterrupts = () => {
      untrap ??= trapInterrupts(session, () => session.cancellation.abort(interruption("SIGINT")));
    };
  }
  if (runtime.hooks.exit) session.catchInterrupts?.();
  const status = await withHooks(session, async () => {
    try {
      return await (launch ? startSession(launch, session) : runWords(words, grammar, session));
    } finally {
      session.catchInterrupts = undefined;
      untrap?.();
    }
  });
  untrap?.();
  process.exitCode = status;
  if (session.abandoned > 0) process.exit();
  return status;
}

export function argvGrammar({ grammar, launcher, definition }: Runtime): Grammar {
  return { ...grammar, leading: launcher, chain: definition.chain };
}

export function commandInProgramName({ definition, commands }: Runtime): string[] {
  if (!definition.multiCall) return [];
  const { name } = process.getBuiltinModule("node:path").parse(process.argv[1] ?? "");
  return name !== definition.name && commands.get(name) ? [name] : [];
}

const isScriptOption = (key: string) => key === "command" || key === "file" || key === "keepGoing";

function namesCommand({ named, unknown, builtin }: Parse): boolean {
  if (builtin.some(({ slot }) => !isScriptOption(slot.key))) return true;
  return builtin.length === 0 && (named || unknown !== undefined);
}

/** Runs the command, and those chained after it while they succeed. */
async function runWords(all: Word[], grammar: Grammar, session: Session): Promise<number> {
  const job = createJob(session, "argv");
  let status = 0;
  for (const part of grammar.chain ? splitAtSemicolons(all) : [all]) {
    for (let words: Word[] | undefined = part; words && status === 0; ) {
      const request: Request = { words, grammar };
      const result = await runCommand(request, job);
      if (result.exited || job.cancellation.aborted) return result.status;
      status = result.status;
      words = request.parse?.next;
      // Global options hold for the commands that follow.
      grammar.mode = request.parse?.levels.slice(0, 1).map(detach) ?? grammar.mode;
    }
  }
  return status;
}

function splitAtSemicolons(words: readonly Word[]): Word[][] {
  const parts: Word[][] = [[]];
  for (const word of words) {
    if (word.value === ";") parts.push([]);
    else parts.at(-1)?.push(word);
  }
  return parts.filter((part, index) => part.length > 0 || index === 0);
}

/** With no command in `argv`, the commands come from a script or from the user. */
async function startSession(parse: Parse, session: Session): Promise<number> {
  const { runtime } = session;
  const { state } = runtime.grammar;
  const launcher = { node: runtime.launcher, given: parse.builtin };
  if (parse.named || parse.unknown) {
    throw new ShellError("UNEXPECTED_ARGUMENT", "A command cannot follow -c, -f or -k");
  }
  const readings = await readAll([...parse.levels, launcher], state);
  const problem = findProblem(parse, readings, state);
  if (problem) throw toError(problem);
  runtime.grammar.mode = parse.levels.map(detach);

  const extras = await loadExtras();
  if (session.interactive) return extras.interact(session);
  const { command, file, keepGoing } = valuesOf(launcher, readings).options;
  if (command !== undefined && file !== undefined) {
    throw new ShellError("USAGE", "Give either --command or --file, not both");
  }
  const source = scriptSource(runtime, command, file);
  const job = createJob(session, "script");
  return (await extras.runScript(source, job, keepGoing === true)).status;
}

function scriptSource(runtime: Runtime, command: unknown, file: unknown): ScriptSource {
  if (typeof command === "string") return command;
  if (typeof file === "string" && file !== "-") return { file };
  return { input: inputOf(runtime), name: "stdin" };
}
