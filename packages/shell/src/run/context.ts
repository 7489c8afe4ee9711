import { checkStatus } from "../errors";
import type { CommandValues } from "../parse/values";
import { type Job, nestedJob } from "../session/job";
import { lend, requestExit, type Session } from "../session/session";
import { inputOf, outputOf } from "../session/streams";
import type { Context, Prompts, ShellContext, Writer } from "../types/context";
import type { Result } from "../types/result";
import type { Shell } from "../types/shell";
import type { ShellDefinition } from "../types/shell-definition";
import type { Invocation } from "./invocation";
import { lazyPrompts } from "./prompts";

/** What every hook and handler is given, whichever session it runs in. */
export type ContextBase = Pick<ShellContext, "shell" | "state">;

/** What a handler's context is made of, besides its values and its job. */
export interface HandlerServices {
  base: ContextBase;
  questions: ShellDefinition["questions"];
  /** Runs a line, or one command given as words. */
  execute(input: string | readonly string[], job: Job): Promise<Result>;
}

export function hookContext({ shell, state }: ContextBase, session: Session): ShellContext {
  const { out, err, interactive } = session;
  return { shell, state, out, err, interactive, exit: (status) => requestExit(session, status) };
}

/** A class, because an object literal with getters is many times slower to create. */
export class CommandContext implements Context {
  readonly #invocation: Invocation;
  readonly #services: HandlerServices;
  readonly args: unknown;
  readonly options: unknown;
  readonly sources: CommandValues["sources"];
  readonly path: readonly string[];
  readonly shell: Shell;
  readonly state: unknown;
  readonly out: Writer;
  readonly err: Writer;
  readonly interactive: boolean;

  constructor(invocation: Invocation, values: CommandValues, services: HandlerServices) {
    const { session, out } = invocation.job;
    this.#invocation = invocation;
    this.#services = services;
    this.args = values.args;
    this.options = values.options;
    this.sources = values.sources;
    this.path = invocation.path;
    this.shell = services.base.shell;
    this.state = services.base.state;
    this.out = out;
    this.err = session.err;
    this.interactive = session.interactive && !invocation.job.program;
  }

  /** For the built-in commands, which always come from the same copy as the shell that runs them. */
  static jobOf(context: Context): Job {
    return (context as CommandContext).#invocation.job;
  }

  get line(): string {
    return this.#invocation.line;
  }

  get signal(): AbortSignal {
    return this.#invocation.signal;
  }

  get prompt(): Prompts {
    const { job } = this.#invocation;
    const { session, program } = job;
    job.answers?.expect();
    const ordinary = (settings?: HandlerServices["questions"]) =>
      lazyPrompts(
        session.streams,
        { ...this.#services.questions, ...settings },
        () => this.signal,
        job,
      );
    return program ? program.prompts(ordinary) : ordinary();
  }

  readonly exit: Context["exit"] = (status) => requestExit(this.#invocation.job.session, status);

  readonly setStatus: Context["setStatus"] = (status) => {
    this.#invocation.status = checkStatus(status);
  };

  readonly execute: Context["execute"] = async (line) =>
    this.#services.execute(line, nestedJob(this.#invocation.job));

  readonly lend: Context["lend"] = (use) => {
    const { session, program, out, settle } = this.#invocation.job;
    const input = program?.input ?? inputOf(session.streams);
    const output = program ? out.stream : outputOf(session.streams);
    const borrow = () => lend(session, () => use({ input, output }));
    return settle ? settle().then(borrow) : borrow();
  };
}
