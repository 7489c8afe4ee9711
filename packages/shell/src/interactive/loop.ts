import type { EditingMode, Editor } from "@ttykit/readline";
import { isInteractive } from "@ttykit/terminal";
import { width } from "@ttykit/text";
import { codeOf, ShellError, statusOf } from "../errors";
import type { Cancellation } from "../run/cancellation";
import { shellContext } from "../run/context";
import { fail } from "../run/dispatch";
import { interruption, trapInterrupts } from "../run/lifetime";
import { runLine } from "../run/line";
import { createJob, inputOf, type Job, type Session, screenOf } from "../run/runtime";
import { assistance } from "./assistance";
import { sendsSignals, watchForCtrlC } from "./ctrl-c";
import { editorOf, loadCommandsOf } from "./editor";

/** Reads and runs lines until `exit` or the end of input, and gives the exit status. */
export async function interact(session: Session): Promise<number> {
  const loop = new Loop(session, await editorOf(session.runtime));
  const signalled = sendsSignals(inputOf(session.runtime));
  const untrap = signalled ? trapInterrupts(session, () => loop.interrupt()) : undefined;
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
  /** Cancels the read, and then the line that it gave. */
  #turn: Cancellation | undefined;
  readonly #session: Session;
  readonly #editor: Editor;
  /** What the editor's options and the inputrc chose, and the last `editingMode` to replace it. */
  readonly #ownMode: EditingMode;
  #mode: EditingMode | undefined;
  #status = 0;
  #lastLine: string | undefined;

  constructor(session: Session, editor: Editor) {
    this.#session = session;
    this.#editor = editor;
    this.#ownMode = editor.mode;
  }

  /** SIGINT. While a line is edited Ctrl-C is a key, so the signal is from someone who wants an end. */
  interrupt(): void {
    const { cancellation, runtime } = this.#session;
    if (!this.#editor.state) this.#turn?.abort(interruption("SIGINT"));
    else if (inputOf(runtime).isRaw) cancellation.abort(interruption());
  }

  async turn(cancellation: Cancellation): Promise<void> {
    const session = this.#session;
    this.#turn = cancellation;
    const job: Job = { ...createJob(session, "prompt"), cancellation };
    try {
      const typed = await this.#read(job);
      if (typed === null) return await this.#endOfInput();
      const line = typed.trim() === "" ? await this.#emptyLine() : typed;
      if (line === undefined) return;
      this.#lastLine = line;
      this.#status = (await runLine(line, job).finally(watchForCtrlC(job))).status;
    } catch (error) {
      if (session.exitStatus === undefined) this.#status = (await fail(error, job)).status;
    } finally {
      const { reason } = cancellation;
      // The terminal has echoed ^C, with no newline.
      const echoed = reason instanceof ShellError && reason.cause === "SIGINT";
      if (echoed && session.err.isTTY) session.err.write("\n");
    }
  }

  async #read(job: Job): Promise<string | null> {
    const session = this.#session;
    const { runtime } = session;
    const editor = this.#editor;
    const prompt = await this.#prompt(job);
    const mode = runtime.shell.editingMode;
    // Only a change is applied, since a key can switch the editor's mode too.
    if (mode !== this.#mode) editor.mode = mode ?? this.#ownMode;
    this.#mode = mode;
    const link = job.cancellation.link();
    session.onExit = () => job.cancellation.abort(interruption());
    try {
      return await this.#edit(prompt, job, link.signal);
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

  async #edit(prompt: string, job: Job, signal: AbortSignal): Promise<string | null> {
    const { runtime } = this.#session;
    const own = runtime.definition.editor;
    const column = width(prompt.split("\n").at(-1) ?? "");
    let shown: string | undefined;
    const typed = await this.#editor.readLine(prompt, {
      continuationPrompt: "> ".padStart(column),
      ...assistance(runtime),
      ...own,
      validate(text) {
        shown = text;
        return (
          loadCommandsOf(text, runtime)?.then(() => own?.validate?.(text)) ?? own?.validate?.(text)
        );
      },
      signal,
    });
    if (typed !== null && isInteractive({ input: inputOf(runtime), output: screenOf(runtime) })) {
      // History expansion changes the line, and a transcript of the app's own may move it.
      const inPlace = typed === shown && !own?.transcript;
      job.typed = { text: typed, column: inPlace ? column : undefined };
    }
    return typed;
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
}
