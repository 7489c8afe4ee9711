import { errorCode } from "@ttykit/common";
import type { EditingMode, Editor } from "@ttykit/readline";
import { isInteractive } from "@ttykit/terminal";
import { width } from "@ttykit/text";
import { ShellError, statusOf } from "../errors";
import type { LineRules } from "../parse/grammar";
import { loadCommandsOf } from "../parse/privacy";
import { type ContextBase, hookContext } from "../run/context";
import type { Cancellation } from "../session/cancellation";
import { createJob, type Job } from "../session/job";
import type { LineRunner } from "../session/runner";
import type { Session } from "../session/session";
import { interruption, trapInterrupts } from "../session/signals";
import { inputOf, screenOf } from "../session/streams";
import type { Hooks, ShellDefinition } from "../types/shell-definition";
import { sendsSignals, watchForCtrlC } from "./ctrl-c";

/** What the prompt works with. */
export interface PromptParts {
  editor: Editor;
  runner: LineRunner;
  rules: LineRules;
  base: ContextBase;
  hooks: Pick<Hooks, "emptyLine" | "endOfInput">;
  settings: Pick<ShellDefinition, "prompt" | "editor">;
}

/** Reads and runs lines until `exit` or the end of input, and gives the exit status. */
export async function interact(session: Session, parts: PromptParts): Promise<number> {
  const loop = new PromptLoop(session, parts);
  const signalled = sendsSignals(inputOf(session.streams));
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

class PromptLoop {
  /** Cancels the read, and then the line that it gave. */
  #turn: Cancellation | undefined;
  readonly #session: Session;
  readonly #parts: PromptParts;
  /** What the editor's options and the inputrc chose, and the last `editingMode` to replace it. */
  readonly #ownMode: EditingMode;
  #mode: EditingMode | undefined;
  #status = 0;
  #lastLine: string | undefined;

  constructor(session: Session, parts: PromptParts) {
    this.#session = session;
    this.#parts = parts;
    this.#ownMode = parts.editor.mode;
  }

  /** SIGINT. While a line is edited Ctrl-C is a key, so the signal is from someone who wants an end. */
  interrupt(): void {
    const { cancellation, streams } = this.#session;
    if (!this.#parts.editor.state) this.#turn?.abort(interruption("SIGINT"));
    else if (inputOf(streams).isRaw) cancellation.abort(interruption());
  }

  async turn(cancellation: Cancellation): Promise<void> {
    const session = this.#session;
    const { runner } = this.#parts;
    this.#turn = cancellation;
    let ran = false;
    const job: Job = { ...createJob(session, "prompt"), cancellation };
    try {
      const typed = await this.#read(job);
      if (typed === null) return await this.#endOfInput();
      const line = typed.trim() === "" ? await this.#emptyLine() : typed;
      if (line === undefined) return;
      this.#lastLine = line;
      ran = true;
      this.#status = (await runner.runLine(line, job).finally(watchForCtrlC(job))).status;
    } catch (error) {
      if (session.exitStatus === undefined) this.#status = (await runner.fail(error, job)).status;
    } finally {
      const { reason } = cancellation;
      // The terminal has echoed ^C, with no newline.
      const echoed = reason instanceof ShellError && reason.cause === "SIGINT";
      if (echoed && session.err.isTTY) session.err.write("\n");
      if (ran) this.#parts.editor.reportStatus(this.#status);
    }
  }

  async #read(job: Job): Promise<string | null> {
    const session = this.#session;
    const { editor, base, runner } = this.#parts;
    const prompt = await this.#prompt(job);
    const mode = base.shell.editingMode;
    // Only a change is applied, since a key can switch the editor's mode too.
    if (mode !== this.#mode) editor.mode = mode ?? this.#ownMode;
    this.#mode = mode;
    const link = job.cancellation.link();
    session.onExit = () => job.cancellation.abort(interruption());
    try {
      return await this.#edit(prompt, job, link.signal);
    } catch (error) {
      // Reading again would fail again, for ever.
      const passing = ["INTERRUPTED", "EVENT_NOT_FOUND"].includes(String(errorCode(error)));
      if (passing || job.cancellation.aborted) throw error;
      session.exitStatus = (await runner.fail(error, job)).status;
      throw error;
    } finally {
      session.onExit = undefined;
      link.release();
    }
  }

  async #edit(prompt: string, job: Job, signal: AbortSignal): Promise<string | null> {
    const { streams } = this.#session;
    const { rules, settings } = this.#parts;
    const own = settings.editor;
    const column = width(prompt.split("\n").at(-1) ?? "");
    let shown: string | undefined;
    const typed = await this.#parts.editor.readLine(prompt, {
      continuationPrompt: own?.continuationPrompt ?? "> ".padStart(column),
      // Given with the read, they win over the inputrc.
      bindings: own?.bindings,
      viBindings: own?.viBindings,
      validate(text) {
        shown = text;
        return (
          loadCommandsOf(text, rules)?.then(() => own?.validate?.(text)) ?? own?.validate?.(text)
        );
      },
      signal,
    });
    if (typed !== null && isInteractive({ input: inputOf(streams), output: screenOf(streams) })) {
      // History expansion changes the line, and a transcript of the app's own may move it.
      const inPlace = typed === shown && !own?.transcript;
      job.typed = { text: typed, column: inPlace ? column : undefined };
    }
    return typed;
  }

  async #prompt(job: Job): Promise<string> {
    const { base, settings, runner } = this.#parts;
    const { shell } = base;
    const { prompt = `${shell.name}> ` } = settings;
    const { mode, state } = shell;
    if (typeof prompt === "string") return mode.length ? `[${mode.join("/")}] ${prompt}` : prompt;
    try {
      return prompt({ mode, state, status: this.#status });
    } catch (error) {
      await runner.fail(error, job);
      return `${shell.name}> `;
    }
  }

  async #emptyLine(): Promise<string | undefined> {
    const { hooks, base } = this.#parts;
    const { emptyLine } = hooks;
    if (typeof emptyLine === "function") return emptyLine(hookContext(base, this.#session));
    return emptyLine === "repeat" ? this.#lastLine : undefined;
  }

  async #endOfInput(): Promise<void> {
    const session = this.#session;
    const input = inputOf(session.streams);
    const { hooks, base } = this.#parts;
    let stay = false;
    try {
      stay = (await hooks.endOfInput?.(hookContext(base, session))) === false;
    } finally {
      // Ctrl-D can be refused, but input that has really ended cannot.
      const ended = !input.isTTY || input.readableEnded || input.destroyed;
      if (!stay || ended) session.exitStatus ??= 0;
    }
  }
}
