import {
  checkChoice,
  checkDuration,
  checkOptions,
  checkString,
  type OptionRules,
} from "@ttykit/common";
import { ExpectError } from "./errors";
import { EXPECT_OPTIONS } from "./expecting/options";
import { TIMEOUT } from "./matching/patterns";
import {
  type CloseOptions,
  type ExitStatus,
  pickOptions,
  SPAWN_OPTIONS,
  type SpawnOptions,
  WAIT_OPTIONS,
  type WaitOptions,
} from "./options";
import { SEND_LINE_OPTIONS } from "./sending/send-steps";
import type { Session } from "./session";
import { spawn } from "./spawn";

/** The interpreters that `createRepl` can drive. */
export type ReplKind = "sh" | "bash" | "python3" | "node";

/** The options of `spawn`, and which program to start. */
export interface ReplOptions extends SpawnOptions {
  /** The program to start. Default: the name of the kind, found on the PATH. */
  command?: string;
}

/**
 * An interpreter that keeps its state from one piece of code to the next. It sets prompts that no
 * output can be mistaken for, so it knows where each answer ends. Runs take turns, and the one
 * after a failed run first interrupts what that left going.
 */
export interface Repl extends AsyncDisposable {
  /** The session with the interpreter. */
  readonly session: Session;
  /** Resolves with what the code printed: plain text, without its last newline. */
  run(code: string, options?: WaitOptions): Promise<string>;
  /**
   * Closes the session. Here `timeout` is 0 by default, since an interpreter never ends by itself.
   */
  close(options?: CloseOptions): Promise<ExitStatus>;
}

interface Dialect {
  readonly args: readonly string[];
  /** Code that sets the prompts to `<id>` and `<id+`, and does not itself contain either. */
  setPrompts(id: string): string;
  /** Whether a block goes on until an empty line. */
  readonly endsWithEmptyLine?: boolean;
}

// The empty expansion keeps the prompts out of what `set` prints.
const shellPrompts = (id: string) => `PS1='<\${TTYKIT_-}${id}>' PS2='<\${TTYKIT_-}${id}+'`;

// An evaluation handles SIGINT itself, and a listener that stays on through it makes SIGINT fatal.
// The prompt waits for a tick, so that it is never seen before the listener is back.
const NODE_REPL = `
  const server = require("node:repl").start({
    prompt: "", terminal: false, useGlobal: true, ignoreUndefined: true, breakEvalOnSigint: true,
  });
  let id = "";
  globalThis[Symbol.for("ttykit.prompt")] = (next) => { id = next; };
  server.prompt = () => {
    const prompt = "<" + id + (server.getPrompt() === "" ? ">" : "+");
    process.nextTick(() => process.stdout.write(prompt));
  };
  const interrupt = () => server.emit("SIGINT");
  const evaluate = server.eval;
  server.eval = (...args) => {
    process.off("SIGINT", interrupt);
    try { evaluate.apply(server, args); } finally { process.on("SIGINT", interrupt); }
  };
  server.on("exit", () => process.exit());`;

const DIALECTS: Record<ReplKind, Dialect> = {
  sh: { args: ["-i"], setPrompts: (id) => `unset HISTFILE; ${shellPrompts(id)}` },
  bash: {
    args: ["--norc", "--noprofile", "--noediting", "+H", "-i"],
    setPrompts: (id) => `unset HISTFILE PROMPT_COMMAND PS0; ${shellPrompts(id)}`,
  },
  python3: {
    // The hook would bind Tab to completion, and write to the user's history file.
    args: ["-i", "-c", "vars(__import__('sys')).pop('__interactivehook__', None)"],
    setPrompts: (id) => `vars(__import__('sys')).update(ps1='<' '${id}>', ps2='<' '${id}+')`,
    endsWithEmptyLine: true,
  },
  node: {
    args: ["-e", `{${NODE_REPL}}`],
    setPrompts: (id) => `globalThis[Symbol.for("ttykit.prompt")]("${id}")`,
  },
};

// Without canonical mode a line can be of any length.
const STTY = ["-echo", "-icanon", "min", "1", "time", "0", "-onlcr"];
const PLAIN = { TERM: "dumb", PAGER: "cat", PYTHON_BASIC_REPL: "1" };
const UNSET = { ENV: undefined, PS1: undefined, PS2: undefined, PROMPT_COMMAND: undefined };
const RETRY = 250;
const REPL_OPTIONS: OptionRules<ReplOptions> = { ...SPAWN_OPTIONS, command: true };

/**
 * Starts an interpreter, and resolves when it is ready for code.
 *
 * @example
 * ```ts
 * import { createRepl } from "@ttykit/expect";
 *
 * const shell = await createRepl("sh");
 * await shell.run("x=6");
 * console.log(await shell.run("echo $((x * 7))")); // 42
 * await shell.close();
 * ```
 */
export async function createRepl(kind: ReplKind, options: ReplOptions = {}): Promise<Repl> {
  checkOptions("createRepl", options, REPL_OPTIONS);
  const dialect = DIALECTS[checkChoice("kind", kind, Object.keys(DIALECTS) as ReplKind[])];
  const session = spawn(options.command ?? kind, dialect.args, {
    ...pickOptions(options, SPAWN_OPTIONS),
    env: { ...(options.env ?? process.env), ...UNSET, ...PLAIN },
    stty: [...STTY, ...(options.stty ?? [])],
    strip: true,
  });
  const interpreter = new Interpreter(session, dialect);
  try {
    await session.expect(await interpreter.renewPrompts());
  } catch (error) {
    await session.close({ force: true });
    throw error;
  }
  let previous: Promise<unknown> = Promise.resolve();
  const close = (closing?: CloseOptions) => session.close({ timeout: 0, ...closing });
  return {
    session,
    run(code, runOptions = {}) {
      checkOptions("run", runOptions, WAIT_OPTIONS);
      const result = previous.then(() => interpreter.run(code, runOptions));
      previous = result.catch(() => {});
      return result;
    },
    close,
    async [Symbol.asyncDispose]() {
      await close();
    },
  };
}

class Interpreter {
  readonly #session: Session;
  readonly #dialect: Dialect;
  #id = "";
  #atPrompt = true;

  constructor(session: Session, dialect: Dialect) {
    this.#session = session;
    this.#dialect = dialect;
  }

  /** Returns the new prompt, which no earlier output can be mistaken for. */
  async renewPrompts(): Promise<string> {
    this.#id = `ttykit-${crypto.randomUUID().slice(0, 13)}`;
    await this.#session.sendLine(this.#dialect.setPrompts(this.#id));
    return `<${this.#id}>`;
  }

  async run(code: string, options: WaitOptions): Promise<string> {
    checkString("code", code);
    options.signal?.throwIfAborted();
    if (!this.#atPrompt) await this.#recover(options);
    this.#atPrompt = false;
    let output = "";
    const sending = pickOptions(options, SEND_LINE_OPTIONS);
    const expecting = pickOptions(options, EXPECT_OPTIONS);
    const enter = async (line: string) => {
      await this.#session.sendLine(line, sending);
      const prompts = [`<${this.#id}>`, `<${this.#id}+`];
      const { index, before } = await this.#session.expect(prompts, expecting);
      output += before;
      return index === 0;
    };
    let complete = true;
    for (const line of code.replace(/\r?\n$/, "").split(/\r?\n/)) complete = await enter(line);
    if (!complete && this.#dialect.endsWithEmptyLine) complete = await enter("");
    if (!complete) {
      throw new ExpectError("INCOMPLETE_INPUT", "The code ends inside a quote, bracket or block");
    }
    this.#atPrompt = true;
    return output.replace(/\r?\n$/, "");
  }

  /** Interrupts what a failed run left going. Input can die with it, so this tries repeatedly. */
  async #recover({ signal, timeout = this.#session.timeout }: WaitOptions): Promise<void> {
    const deadline = performance.now() + checkDuration("timeout", timeout);
    for (let patience = RETRY; ; patience *= 2) {
      await this.#session.press("ctrl+c");
      const prompt = await this.renewPrompts();
      const left = Math.max(0, Math.round(deadline - performance.now()));
      const patterns = left > patience ? ([prompt, TIMEOUT] as const) : [prompt];
      const options = { signal, timeout: Math.min(left, patience) };
      if ((await this.#session.expect(patterns, options)).index === 0) break;
    }
    // The interrupt may have been handled last, and have printed that prompt a second time.
    await this.#session.expect(await this.renewPrompts(), { signal, timeout });
  }
}
