import { type Input, isInteractive, readPlainLine } from "@ttykit/terminal";
import { sanitize } from "@ttykit/text";
import { createEditor, type Editor, InterruptError, type Outcome } from "../index";
import { editorOptions, type ReadLineOptions } from "./options";

export interface ReaderEvents {
  onLine(line: string): void;
  onInterrupt(): void;
  onEnd(): void;
  onError(error: unknown): void;
}

/** The reason for stopping a read that is to leave nothing on screen. */
const ERASE = Symbol("erase");

/** One line at a time, in a read that can be stopped and taken up again. */
export class Reader {
  readonly #input: Input;
  readonly #editor: Editor | undefined;
  readonly #events: ReaderEvents;
  /** Serves every read until one is stopped: making one costs more than reading a piped line. */
  #controller = new AbortController();
  #active = false;
  /** The text of the line while no editor holds it. */
  #draft = "";

  constructor(options: ReadLineOptions, terminal: boolean, events: ReaderEvents) {
    this.#input = options.input as Input;
    this.#events = events;
    const chosen = terminal ? editorOptions(options) : undefined;
    if (!chosen || !isInteractive({ input: chosen.input, output: chosen.output })) return;
    // As in Node, Ctrl-C leaves the line alone. Later keys wait until the program has had its say.
    const interrupt = () => Promise.resolve().then(() => events.onInterrupt());
    this.#editor = createEditor({ ...chosen, bindings: { "ctrl+c": interrupt } });
  }

  /** Whether keys edit the line. If not, prompts are the caller's to write. */
  get editing(): boolean {
    return this.#editor !== undefined;
  }

  get active(): boolean {
    return this.#active;
  }

  get text(): string {
    return this.#editor?.state?.text ?? this.#draft;
  }

  get cursor(): number {
    return this.#editor?.state?.cursor ?? this.#draft.length;
  }

  /** `history` is newest first. */
  start(prompt: string, history: readonly string[]): void {
    const { signal } = this.#controller;
    const transcript = (text: string, outcome: Outcome) => {
      const blank = outcome !== "accepted" && prompt + text === "";
      return blank || signal.reason === ERASE ? [] : [prompt + sanitize(text, { keep: "\n\t" })];
    };
    this.#active = true;
    this.#editor?.history.replace(history.toReversed());
    const line =
      this.#editor?.readLine(prompt, { signal, initial: this.#draft, transcript }) ??
      readPlainLine({ input: this.#input, signal });
    line.then(
      (text) => {
        // A line can be complete just before its read is stopped, and is passed on all the same.
        if (!signal.aborted) this.#active = false;
        this.#passOn(text);
      },
      (error) => {
        if (signal.aborted) return;
        this.#active = false;
        if (error instanceof InterruptError) this.#events.onInterrupt();
        else this.#events.onError(error);
      },
    );
  }

  /** Takes the edit off the screen, and keeps its text, or this text, for the next start. */
  suspend(text = this.text): void {
    this.#stop(ERASE);
    this.#draft = text;
  }

  /** Leaves the edit on the screen, and forgets its text. */
  cancel(): void {
    this.#stop();
    this.#draft = "";
  }

  #stop(reason?: symbol): void {
    if (!this.#active) return;
    const controller = this.#controller;
    this.#active = false;
    this.#controller = new AbortController();
    controller.abort(reason);
  }

  #passOn(line: string | null): void {
    const text = (this.editing ? "" : this.#draft) + (line ?? "");
    this.#draft = "";
    if (line !== null || text !== "") {
      // A paste can hold several lines, and programs written for Node expect them one by one.
      for (const part of text.replace(/\n$/, "").split("\n")) this.#events.onLine(part);
    }
    if (line === null) this.#events.onEnd();
  }
}
