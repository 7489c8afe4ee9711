import {
  checkChoice,
  checkOptions,
  checkString,
  fromCallSite,
  type OptionRules,
} from "@ttykit/common";
import {
  type CloseOptions,
  type ExitStatus,
  pickOptions,
  SPAWN_OPTIONS,
  type SpawnOptions,
  WAIT_OPTIONS,
  type WaitOptions,
} from "../options";
import type { Session } from "../session";
import { partsOf } from "../session-parts";
import { spawn } from "../spawn";
import { type Dialect, PAGERS } from "./dialect";
import type { Interpreter, ReplResult } from "./interpreter";
import { MarkedInterpreter } from "./marked";
import { node } from "./node";
import { PromptedInterpreter } from "./prompted";
import { python } from "./python";
import { bourneShell, fish, STTY } from "./shells";

/** The interpreters that `createRepl` knows. */
export type ReplKind = "sh" | "bash" | "zsh" | "fish" | "python3" | "node";

/** The options of `spawn`, and which program to start. */
export interface ReplOptions extends SpawnOptions {
  /** The program to start. Default: the name of the kind, found on the PATH. */
  command?: string;
}

/** The prompts of a program that `createRepl` does not know. */
export interface ReplPrompts {
  /** What it shows when it is ready for a command, such as `"(gdb) "`. */
  prompt: string | RegExp;
  /** What it shows when a command needs another line. Default: there is no such prompt. */
  continuationPrompt?: string | RegExp;
}

/** The options of `spawn`, and a program's arguments and prompts. */
export interface CustomReplOptions extends SpawnOptions, ReplPrompts {
  /** The program's arguments. Default: none. */
  args?: readonly string[];
}

/** What is running in a session: a known kind of interpreter, or a program with these prompts. */
export interface SessionReplOptions extends Partial<ReplPrompts> {
  /** Default `"sh"`, which serves for bash, zsh and BusyBox too. */
  kind?: ReplKind;
}

/**
 * An interpreter that keeps its state from one piece of code to the next. Calls take turns, and the
 * one after a failed call first interrupts what that left going.
 */
export interface Repl extends AsyncDisposable {
  /** The session with the interpreter. */
  readonly session: Session;
  /** Resolves with what the code printed: plain text, without its last newline. */
  run(code: string, options?: WaitOptions): Promise<string>;
  /** As `run`, with the code's status too. Code that fails is no error. */
  exec(code: string, options?: WaitOptions): Promise<ReplResult>;
  /**
   * Closes the session. Here `timeout` is 0 by default, since an interpreter never ends by itself.
   */
  close(options?: CloseOptions): Promise<ExitStatus>;
}

type AnyOptions = ReplOptions & Partial<CustomReplOptions> & SessionReplOptions;

const DIALECTS: Record<ReplKind, () => Dialect> = {
  sh: () => bourneShell(["-i"]),
  bash: () => bourneShell(["--norc", "--noprofile", "--noediting", "+H", "-i"]),
  zsh: () => bourneShell(["--no-rcs", "--no-zle", "-i"]),
  fish,
  python3: python,
  node,
};

const PROMPTS: OptionRules<ReplPrompts> = { prompt: true, continuationPrompt: true };
const KIND_OPTIONS: OptionRules<ReplOptions> = { ...SPAWN_OPTIONS, command: true };
const CUSTOM_OPTIONS: OptionRules<CustomReplOptions> = { ...SPAWN_OPTIONS, ...PROMPTS, args: true };
const SESSION_OPTIONS: OptionRules<SessionReplOptions> = { ...PROMPTS, kind: true };

const UNSET = ["ENV", "PS1", "PS2", "PROMPT_COMMAND"];
// gdb and others page by themselves, unless the terminal is too tall for that to be needed.
const TALL = 65_535;

/**
 * Starts an interpreter, and resolves when it is ready for code.
 *
 * @example
 * ```ts
 * import { createRepl } from "@ttykit/expect";
 *
 * const shell = await createRepl("sh");
 * await shell.run("x=6");
 * console.log(await shell.exec("echo $((x * 7))")); // { output: "42", status: 0 }
 * await shell.close();
 * ```
 */
export function createRepl(kind: ReplKind, options?: ReplOptions): Promise<Repl>;
/**
 * Starts any program that shows a prompt after each answer.
 *
 * @example
 * ```ts
 * import { createRepl } from "@ttykit/expect";
 *
 * await using gdb = await createRepl("gdb", { args: ["--quiet"], prompt: "(gdb) " });
 * console.log(await gdb.run("print 6 * 7")); // $1 = 42
 * ```
 */
export function createRepl(command: string, options: CustomReplOptions): Promise<Repl>;
/**
 * Takes over the interpreter that is running in a session, as after a login.
 *
 * @example
 * ```ts
 * import { createRepl, spawn } from "@ttykit/expect";
 *
 * const ssh = spawn("ssh", ["example.com"]);
 * await ssh.expect("$ ");
 * await using remote = await createRepl(ssh);
 * console.log(await remote.exec("uptime"));
 * ```
 */
export function createRepl(session: Session, options?: SessionReplOptions): Promise<Repl>;
export function createRepl(target: string | Session, options: AnyOptions = {}): Promise<Repl> {
  return fromCallSite(() =>
    typeof target === "object" ? adoptSession(target, options) : startProgram(target, options),
  );
}

/** A session that fails to be taken over stays open, since it is the caller's. */
async function adoptSession(session: Session, options: AnyOptions): Promise<Repl> {
  checkOptions("createRepl", options, SESSION_OPTIONS);
  partsOf(session);
  const { kind = "sh", prompt, continuationPrompt } = options;
  const interpreter =
    prompt === undefined
      ? new MarkedInterpreter(session, dialectOf(kind), true)
      : new PromptedInterpreter(session, prompt, continuationPrompt);
  await interpreter.start();
  return toRepl(session, interpreter);
}

async function startProgram(name: string, options: AnyOptions): Promise<Repl> {
  const { prompt, continuationPrompt } = options;
  const isCustom = prompt !== undefined;
  checkOptions("createRepl", options, isCustom ? CUSTOM_OPTIONS : KIND_OPTIONS);
  const dialect = isCustom ? undefined : dialectOf(name as ReplKind);
  const session = spawn(options.command ?? name, dialect?.args ?? options.args, {
    ...(isCustom && !options.screen && { rows: TALL }),
    ...pickOptions(options, SPAWN_OPTIONS),
    env: plainEnvironment(options.env ?? process.env, isCustom ? ["LINES"] : UNSET),
    stty: [...STTY, ...(options.stty ?? [])],
    strip: true,
  });
  try {
    const interpreter = dialect
      ? new MarkedInterpreter(session, dialect, false)
      : new PromptedInterpreter(session, prompt ?? "", continuationPrompt);
    await interpreter.start();
    return toRepl(session, interpreter);
  } catch (error) {
    await session.close({ force: true });
    throw error;
  }
}

function dialectOf(kind: ReplKind): Dialect {
  const kinds = Object.keys(DIALECTS) as ReplKind[];
  return DIALECTS[checkChoice("kind of a REPL with no `prompt`", kind, kinds)]();
}

function plainEnvironment(env: NonNullable<SpawnOptions["env"]>, unset: readonly string[]) {
  const pagers = [
    ...PAGERS,
    ...Object.keys(env).filter((name) => name.endsWith("_PAGER") && !name.includes("NO_PAGER")),
  ];
  return {
    ...env,
    ...Object.fromEntries(unset.map((name) => [name, undefined])),
    ...Object.fromEntries(pagers.map((name) => [name, "cat"])),
    TERM: "dumb",
    PYTHON_BASIC_REPL: "1",
  };
}

function toRepl(session: Session, interpreter: Interpreter): Repl {
  let previous: Promise<unknown> = Promise.resolve();
  let atPrompt = true;
  const execute = async (code: string, options: WaitOptions): Promise<ReplResult> => {
    checkString("code", code);
    options.signal?.throwIfAborted();
    if (!atPrompt) await interpreter.recover(options);
    atPrompt = false;
    const lines = code.replace(/\r?\n$/, "").replaceAll("\r\n", "\n");
    const { output, status } = await interpreter.enter(lines, options);
    atPrompt = true;
    return { output: output.replace(/\r?\n$/, ""), status };
  };
  const inTurn = (name: string, code: string, options: WaitOptions) => {
    checkOptions(name, options, WAIT_OPTIONS);
    const result = previous.then(() => execute(code, pickOptions(options, WAIT_OPTIONS)));
    previous = result.catch(() => {});
    return fromCallSite(() => result);
  };
  const close = (closing?: CloseOptions) => session.close({ timeout: 0, ...closing });
  return {
    session,
    run: async (code, options = {}) => (await inTurn("run", code, options)).output,
    exec: (code, options = {}) => inTurn("exec", code, options),
    close,
    async [Symbol.asyncDispose]() {
      await close();
    },
  };
}
