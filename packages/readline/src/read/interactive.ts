import { messageOf } from "@ttykit/common";
import { InterruptError } from "@ttykit/terminal";
import { insert, replace } from "../buffer/draft";
import { expandHistory, memoryAfter } from "../commands/history";
import { completerFor } from "../completers/sources";
import { styledLines } from "../display";
import type { CustomCommand, Outcome } from "../options";
import { bell, type CommandCall, type Effect, emit, isCommandMode, type State } from "../state";
import { commandContext } from "./custom-command";
import type { EditorResources } from "./editor-resources";
import { editExternally } from "./external-editor";
import { EditLoop } from "./loop";
import { isPromise, type Read, type ReadRequest } from "./request";
import { startCompletion } from "./run-completer";

/** One read on a terminal. It carries out what commands ask for, until one of them ends it. */
export class InteractiveRead implements Read {
  readonly line: Promise<string | null>;
  readonly loop: EditLoop;
  readonly #resources: EditorResources;
  readonly #request: ReadRequest;
  #resolve: (line: string | null) => void = () => {};
  #reject: (error: unknown) => void = () => {};

  constructor(resources: EditorResources, request: ReadRequest) {
    this.#resources = resources;
    this.#request = request;
    this.line = new Promise((resolve, reject) => {
      this.#resolve = resolve;
      this.#reject = reject;
    });
    this.loop = new EditLoop(resources, request, {
      perform: (effect) => this.#perform(effect),
      onEnd: (error) => (error === undefined ? this.#finish("ended") : this.#fail(error)),
    });
  }

  stop(outcome: "ended" | "aborted"): void {
    this.#finish(outcome);
  }

  #perform(effect: Effect): void {
    const { loop } = this;
    const { complete, completionStyle: style = "menu" } = this.#request.options;
    switch (effect.kind) {
      case "accept":
        this.#accept();
        break;
      case "end":
        this.#finish("ended");
        break;
      case "interrupt":
        this.#finish("interrupted");
        break;
      case "bell":
        loop.bell();
        break;
      case "suspend":
        loop.terminal.suspend();
        break;
      case "clear":
        loop.terminal.clearScreen();
        break;
      case "list":
        loop.terminal.print(
          [...(effect.continues ? [] : loop.transcript()), ...effect.lines].join("\n"),
        );
        break;
      case "complete": {
        const { env, history } = this.#resources;
        const completer = effect.source ? completerFor(effect.source, env, history) : complete;
        if (completer) startCompletion(loop, completer, { ...effect, style }, this.#resources);
        break;
      }
      case "edit":
        loop.wait(this.#editExternally(effect.accept));
        break;
      case "custom":
        this.#runCustom(effect.command, effect.call);
        break;
      case "reload":
        this.#resources.reload();
        loop.context = loop.createContext();
        break;
    }
  }

  #accept(): void {
    const { loop } = this;
    const { isComplete, validate } = this.#request.options;
    const typed: State = { ...loop.state, error: undefined };
    if (isComplete && !isComplete(typed.text.toString())) {
      const cursor = isCommandMode(typed) ? typed.text.lineEnd(typed.cursor) : typed.cursor;
      const mode = isCommandMode(typed) ? "vi-insert" : typed.mode;
      loop.change(insert<State>({ ...typed, cursor, mode }, "\n"));
      return;
    }
    loop.change(typed);
    loop.change(expandHistory(loop.state, loop.state.text.length, loop.context));
    if (loop.state.error !== undefined) return;

    const conclude = (error: string | undefined) => {
      if (error) loop.change({ ...loop.state, error });
      else this.#finish("accepted");
    };
    const verdict = validate?.(loop.state.text.toString());
    if (isPromise(verdict)) loop.wait(verdict.then(conclude));
    else conclude(verdict);
  }

  async #editExternally(accept: boolean): Promise<void> {
    const { loop } = this;
    // A secret is never written to a file.
    if (loop.context.secret) return loop.change(bell(loop.state));
    let edited: State;
    try {
      const text = await loop.terminal.lend(() =>
        editExternally(loop.state.text.toString(), this.#resources, this.#resources.env),
      );
      edited = replace(loop.state, 0, loop.state.text.length, text);
    } catch (error) {
      return loop.change(bell({ ...loop.state, notice: messageOf(error) }));
    }
    loop.change(accept ? emit(edited, { kind: "accept" }) : edited);
  }

  #runCustom(command: CustomCommand, call: CommandCall): void {
    const running = command(commandContext(this.loop, call));
    if (isPromise(running)) this.loop.wait(running);
  }

  #finish(outcome: Outcome): void {
    if (this.loop.closed) return;
    const { options } = this.#request;
    const text = this.loop.state.text.toString();
    try {
      this.#release(outcome, this.#transcript(text, outcome));
      if (outcome === "interrupted") throw new InterruptError();
      if (outcome === "aborted") throw options.signal?.reason;
      const remembers = options.remember !== false && !this.loop.context.secret;
      if (outcome === "accepted" && remembers) this.#resources.history.record(text);
      this.#resolve(outcome === "accepted" ? text : null);
    } catch (error) {
      this.#fail(error);
    }
  }

  #fail(error: unknown): void {
    if (!this.loop.closed) this.#release("aborted", []);
    this.#reject(error);
  }

  #transcript(text: string, outcome: Outcome): readonly string[] {
    const { transcript } = this.#request.options;
    if (transcript) return transcript(text, outcome).flatMap(styledLines);
    const lines = this.loop.transcript();
    const echoes = outcome === "interrupted" && this.loop.context.settings.echoControls !== false;
    return echoes ? lines.with(-1, `${lines.at(-1)}^C`) : lines;
  }

  #release(outcome: Outcome, lines: readonly string[]): void {
    const resources = this.#resources;
    const { state, context } = this.loop;
    resources.mode = state.mode === "emacs" ? "emacs" : "vi";
    // Kills, macros and vi's `.` can all hold pieces of a secret.
    if (!context.secret) resources.memory = memoryAfter(state, context);
    if (outcome !== "accepted") resources.replay.length = 0;
    this.loop.close(lines);
  }
}
