import type { Editor } from "@ttykit/readline";
import { isInteractive, takeTerminal } from "@ttykit/terminal";
import { width } from "@ttykit/text";
import { codeOf, ShellError, statusOf } from "../errors";
import { parseLine } from "../parse/line";
import type { Cancellation } from "../run/cancellation";
import { shellContext } from "../run/context";
import { fail } from "../run/dispatch";
import { interruption, trapInterrupts } from "../run/lifetime";
import { runLine } from "../run/line";
import { createJob, inputOf, type Job, outputOf, type Session } from "../run/runtime";
import { assistance } from "./assistance";
import { editorOf } from "./editor";

/** Reads and runs lines until `exit` or the end of input, and gives the exit status. */
export async function interact(session: Session): Promise<number> {
  const loop = new Loop(session, await editorOf(session.runtime));
  const isOwnInput = inputOf(session.runtime) === process.stdin;
  const untrap = isOwnInput ? trapInterrupts(session, () => loop.current) : undefined;
  try {
    while (session.exitStatus === undefined && !session.cancellation.aborted) {
      await session.cancellation.branch((cancellation) => loop.turn(cancellation));
    }
  } finally {
    untrap?.();
  }
  return session.exitStatus ?? statusOf(session.cancellation.reason);
}

class Loop {
  /** What Ctrl-C cancels. */
  current: Cancellation;
  readonly #session: Session;
  readonly #editor: Editor;
  #status = 0;
  #lastLine: string | undefined;

  constructor(session: Session, editor: Editor) {
    this.#session = session;
    this.#editor = editor;
    this.current = session.cancellation;
  }

  async turn(cancellation: Cancellation): Promise<void> {
    const session = this.#session;
    this.current = cancellation;
    const job: Job = { ...createJob(session, "prompt"), cancellation };
    try {
      const typed = await this.#read(job);
      if (typed === null) return await this.#endOfInput();
      const line = typed.trim() === "" ? await this.#emptyLine() : typed;
      if (line === undefined) return;
      if (line !== typed) job.echo = undefined;
      this.#lastLine = line;
      this.#status = await this.#run(line, job);
    } catch (error) {
      if (session.exitStatus === undefined) this.#status = (await fail(error, job)).status;
    }
  }

  async #read(job: Job): Promise<string | null> {
    const session = this.#session;
    const { runtime } = session;
    const editor = this.#editor;
    const prompt = await this.#prompt(job);
    const mode = runtime.shell.editingMode;
    if (mode) editor.mode = mode;
    const link = job.cancellation.link();
    session.onExit = () => job.cancellation.abort(interruption());
    const column = width(prompt.split("\n").at(-1) ?? "");
    try {
      const typed = await editor.readLine(prompt, {
        isComplete: (text) => parseLine(text, runtime.syntax).unfinished === undefined,
        continuationPrompt: "> ".padStart(column),
        ...assistance(runtime),
        ...runtime.definition.editor,
        signal: link.signal,
      });
      if (typed !== null && isInteractive(runtime.definition)) job.echo = { text: typed, column };
      // A key can switch the editor's mode.
      if (mode && runtime.shell.editingMode === mode) runtime.shell.editingMode = editor.mode;
      return typed;
    } catch (error) {
      // Reading again would fail again, for ever.
      const passing = ["INTERRUPTED", "EVENT_NOT_FOUND"].includes(String(codeOf(error)));
      if (passing || job.cancellation.aborted) throw error;
      session.exitStatus = (await fail(error, job)).status;
      throw error;
    } finally {
      session.onExit = undefined;
      link.release();
    }
  }

  async #prompt(job: Job): Promise<string> {
    const { shell, definition } = this.#session.runtime;
    const { prompt = `${shell.name}> ` } = definition;
    const { mode, state } = shell;
    if (typeof prompt === "string") return mode.length ? `[${mode.join("/")}] ${prompt}` : prompt;
    try {
      return prompt({ mode, state, status: this.#status });
    } catch (error) {
      await fail(error, job);
      return `${shell.name}> `;
    }
  }

  async #emptyLine(): Promise<string | undefined> {
    const { emptyLine } = this.#session.runtime.hooks;
    if (typeof emptyLine === "function") return emptyLine(shellContext(this.#session));
    return emptyLine === "repeat" ? this.#lastLine : undefined;
  }

  async #endOfInput(): Promise<void> {
    const session = this.#session;
    const input = inputOf(session.runtime);
    let stay = false;
    try {
      stay = (await session.runtime.hooks.endOfInput?.(shellContext(session))) === false;
    } finally {
      // Ctrl-D can be refused, but input that has really ended cannot.
      const ended = !input.isTTY || input.readableEnded || input.destroyed;
      if (!stay || ended) session.exitStatus ??= 0;
    }
  }

  async #run(line: string, job: Job): Promise<number> {
    const session = this.#session;
    const stopWatching = watchForCtrlC(job);
    try {
      return (await runLine(line, job)).status;
    } finally {
      stopWatching();
      const { reason } = job.cancellation;
      // The terminal has echoed ^C, with no newline.
      if (reason instanceof ShellError && reason.cause === "SIGINT" && session.err.isTTY) {
        session.err.write("\n");
      }
    }
  }
}

/** On a terminal that is not the process's own, no driver makes a signal of Ctrl-C. */
function watchForCtrlC({ session, cancellation }: Job): () => void {
  const input = inputOf(session.runtime);
  const output = outputOf(session.runtime);
  if (input === process.stdin || !isInteractive({ input, output })) return () => {};
  const hold = takeTerminal({
    input,
    output,
    view: () => ({ lines: [] }),
    onKey: () => cancellation.abort(interruption()),
  });
  hold.pause();
  session.release = (use) => hold.lend(use);
  return () => {
    session.release = undefined;
    hold.close();
  };
}
