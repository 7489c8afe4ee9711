import type { Prompter } from "@ttykit/prompt";
import { checkStatus, ShellError } from "../errors";
import { NESTING_LIMIT } from "../limits";
import { loadExtras } from "../load";
import type { LevelValues } from "../parse/values";
import type { Shell } from "../shell-types";
import { pendingSignals } from "./cancellation";
import type { Context, Prompts, ShellContext, Writer } from "./context-types";
import { runInput } from "./line";
import { inputOf, type Job, outputOf, type Runtime, type Session } from "./runtime";

export function shellContext(session: Session): ShellContext {
  const { runtime, out, err, interactive } = session;
  const exit = (status?: number) => requestExit(session, status);
  return { shell: runtime.shell, state: runtime.grammar.state, out, err, interactive, exit };
}

function requestExit(session: Session, status = 0): void {
  session.exitStatus = checkStatus(status);
  session.onExit?.();
}

/** One run of one command. Its handler and its parents' wrappers share it. */
export class Call {
  readonly job: Job;
  readonly path: readonly string[];
  status = 0;
  #link: { signal: AbortSignal; release(): void } | undefined;

  constructor(job: Job, path: readonly string[]) {
    this.job = job;
    this.path = path;
  }

  get signal(): AbortSignal {
    this.job.session.catchInterrupts?.();
    this.#link ??= this.job.cancellation.link();
    return this.#link.signal;
  }

  /** Whether the handler can know that it was aborted. */
  get listens(): boolean {
    return this.#link !== undefined;
  }

  finish(): void {
    this.#link?.release();
  }

  /** The job of a line or script that this command runs. */
  nest(): Job {
    const { session, out, cancellation, depth, location, inputIsScript } = this.job;
    if (depth >= NESTING_LIMIT) {
      const message = `Scripts and commands are nested more than ${NESTING_LIMIT} deep`;
      // Going on would let a script that names itself twice run for ever.
      cancellation.abort(new ShellError("LIMIT_EXCEEDED", message));
      throw cancellation.reason;
    }
    return {
      session,
      out,
      cancellation,
      location,
      inputIsScript,
      origin: "call",
      depth: depth + 1,
    };
  }
}

/** A class, because an object literal with getters is many times slower to create. */
export class CommandContext implements Context {
  readonly #call: Call;
  readonly args: unknown;
  readonly options: unknown;
  readonly path: readonly string[];
  readonly shell: Shell;
  readonly state: unknown;
  readonly out: Writer;
  readonly err: Writer;
  readonly interactive: boolean;

  constructor(call: Call, { args, options }: LevelValues) {
    const { session, out } = call.job;
    this.#call = call;
    this.args = args;
    this.options = options;
    this.path = call.path;
    this.shell = session.runtime.shell;
    this.state = session.runtime.grammar.state;
    this.out = out;
    this.err = session.err;
    this.interactive = session.interactive;
  }

  static callOf(context: Context): Call {
    return (context as CommandContext).#call;
  }

  get signal(): AbortSignal {
    return this.#call.signal;
  }

  get prompt(): Prompts {
    return lazyPrompts(this.#call.job.session.runtime, () => this.signal);
  }

  readonly exit: Context["exit"] = (status) => requestExit(this.#call.job.session, status);

  readonly setStatus: Context["setStatus"] = (status) => {
    this.#call.status = checkStatus(status);
  };

  readonly execute: Context["execute"] = async (line) => runInput(line, this.#call.nest());

  readonly lend: Context["lend"] = (use) => {
    const { session } = this.#call.job;
    const { runtime } = session;
    return lend(session, () => use({ input: inputOf(runtime), output: outputOf(runtime) }));
  };
}

export async function lend<T>(session: Session, use: () => T | Promise<T>): Promise<T> {
  session.catchInterrupts?.();
  session.loans++;
  try {
    // Node stops reading stdin a moment after the editor lets go, and the borrower may block.
    await pendingSignals();
    return await use();
  } finally {
    // A Ctrl-C that was meant for a blocking borrower is delivered only now.
    await pendingSignals();
    session.loans--;
  }
}

export function lazyPrompts({ definition }: Runtime, signal: () => AbortSignal): Prompts {
  const { input, output, questions } = definition;
  const ask = async (kind: keyof Prompter, inputs: unknown[]) => {
    // With the extras loaded, lines that are printed meanwhile go above a spinner.
    const [{ createPrompter }] = await Promise.all([import("@ttykit/prompt"), loadExtras()]);
    const prompter = createPrompter({ input, output, ...questions, signal: signal() });
    return Reflect.apply(prompter[kind], prompter, inputs);
  };
  return new Proxy({} as Prompts, {
    get(target, kind) {
      const isKind = typeof kind === "string" && !(kind in target) && !/^(then|toJSON)$/.test(kind);
      if (!isKind) return Reflect.get(target, kind);
      return (...inputs: unknown[]) => ask(kind as keyof Prompter, inputs);
    },
  });
}
