import type { Writable } from "node:stream";
import { InterruptError, isInteractive, print } from "@ttykit/terminal";
import { createStyler } from "@ttykit/text";
import { checkOptions } from "./check";
import { ReadlineError } from "./errors";
import type { History } from "./history/history";
import type { SkippedLine } from "./inputrc/parse";
import { checkBindings } from "./keymaps/configure";
import type { EditingMode, EditorOptions, EditState, Prompt, ReadOptions } from "./options";
import { PrintStream } from "./print-stream";
import { InteractiveRead } from "./read/interactive";
import type { Loop } from "./read/loop";
import { startPlainRead } from "./read/plain";
import type { Read } from "./read/request";
import { createShared, type Shared } from "./read/shared";
import { firstKeyMode } from "./state";
import { editState } from "./view/prompts";

/** What an editor can do on its streams, with its default options. */
export interface Features {
  /** Keys edit the line. When false, plain lines are read. */
  readonly editing: boolean;
  readonly color: boolean;
  /** Accepted lines are added to history. */
  readonly history: boolean;
  readonly completion: boolean;
  readonly suggestions: boolean;
}

/** Reads lines. Iterating yields each one until input ends; Ctrl-C there only discards the line. */
export interface Editor extends AsyncIterable<string>, Disposable, AsyncDisposable {
  /** The line, or `null` at the end of input. Ctrl-C rejects with `InterruptError`. */
  readLine(prompt?: Prompt, options?: ReadOptions): Promise<string | null>;
  /** Writes a line, above the one being edited if there is one. */
  print(text: string): void;
  /** Draws the edit again, for a prompt or hint that depends on something outside it. */
  refresh(): void;
  /** Ends a read in progress, and every later one, with `null`. */
  close(): Promise<void>;
  /** A stream that writes above the line being edited, as for `new console.Console(stream)`. */
  readonly stream: Writable;
  readonly history: History;
  mode: EditingMode;
  /** The edit in progress, if there is one. */
  readonly state: EditState | undefined;
  readonly features: Features;
  /** The lines of the inputrc that had no effect, and why. */
  readonly skippedInputrc: readonly SkippedLine[];
}

const DEFAULT_LIMIT = 64 * 2 ** 20;

/** Makes an editor. It touches no stream or file until it is used. */
export function createEditor(options: EditorOptions = {}): Editor {
  return new LineEditor(options);
}

class LineEditor implements Editor {
  readonly #options: EditorOptions;
  readonly #shared: Shared;
  #read: Read | undefined;
  #printer: PrintStream | undefined;
  #closed = false;

  constructor(options: EditorOptions) {
    checkOptions(options);
    this.#options = options;
    this.#shared = createShared(options);
  }

  get history(): History {
    return this.#shared.history;
  }

  get mode(): EditingMode {
    const state = this.state;
    if (!state) return this.#shared.mode;
    return state.mode === "emacs" ? "emacs" : "vi";
  }

  set mode(mode: EditingMode) {
    checkOptions({ mode });
    const loop = this.#loop;
    if (loop && mode !== this.mode) {
      loop.change({ ...loop.state, mode: firstKeyMode(mode), operator: undefined });
    }
    this.#shared.mode = mode;
  }

  get state(): EditState | undefined {
    return this.#loop && editState(this.#loop.state);
  }

  get features(): Features {
    const { input, output } = this.#shared;
    const { complete, suggest, history, remember, mask } = this.#options;
    const editing = isInteractive({ input, output });
    const open = mask === undefined;
    const adds = history?.autoAdd !== false && history?.limit !== 0 && remember !== false;
    const completes = editing && open && complete !== undefined;
    return {
      editing,
      color: editing && createStyler(output)("red", "text") !== "text",
      history: input.isTTY === true && open && adds,
      completion: completes && this.#shared.configuration().settings.completion,
      suggestions: editing && open && Boolean(suggest),
    };
  }

  get skippedInputrc(): readonly SkippedLine[] {
    return this.#shared.configuration().skipped;
  }

  get stream(): Writable {
    this.#printer ??= new PrintStream(this.#shared.output, () => this.#loop !== undefined);
    return this.#printer.stream;
  }

  async readLine(prompt?: Prompt, given: ReadOptions = {}): Promise<string | null> {
    checkOptions({ ...given, prompt });
    checkBindings({ ...given.bindings, ...given.viBindings }, this.#shared.commands);
    const options = withDefaults(given, this.#options);
    const { signal, limit = DEFAULT_LIMIT } = options;
    signal?.throwIfAborted();
    if (this.#closed) return null;
    if (this.#read) throw new ReadlineError("BUSY", "The editor is already reading a line");

    const shared = this.#shared;
    const request = { prompt: prompt ?? this.#options.prompt ?? "> ", options, limit };
    const read = isInteractive(shared)
      ? new InteractiveRead(shared, request)
      : startPlainRead(shared, request);
    const abort = () => this.#read === read && this.#stop("aborted");
    this.#read = read;
    signal?.addEventListener("abort", abort);
    try {
      return await read.line;
    } finally {
      signal?.removeEventListener("abort", abort);
      if (this.#read === read) this.#read = undefined;
      this.#printer?.flush();
    }
  }

  /** The next read may start before this one has settled. */
  #stop(outcome: "ended" | "aborted"): void {
    const read = this.#read;
    this.#read = undefined;
    read?.stop(outcome);
  }

  /** The loop of the edit in progress. */
  get #loop(): Loop | undefined {
    const loop = this.#read instanceof InteractiveRead ? this.#read.loop : undefined;
    return loop?.closed ? undefined : loop;
  }

  print(text: string): void {
    this.#printer?.flush();
    print(text, { output: this.#shared.output });
  }

  refresh(): void {
    this.#loop?.terminal.refresh();
  }

  async close(): Promise<void> {
    this.#closed = true;
    this.#printer?.flush();
    this.#stop("ended");
  }

  [Symbol.dispose](): void {
    void this.close();
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  async *[Symbol.asyncIterator](): AsyncIterator<string> {
    for (;;) {
      const line = await this.readLine().catch((error) => {
        if (!(error instanceof InterruptError)) throw error;
      });
      if (line === null) return;
      if (line !== undefined) yield line;
    }
  }
}

/** A read's options over the editor's. The editor's bindings are already in its keymaps. */
function withDefaults(options: ReadOptions, defaults: EditorOptions): ReadOptions {
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  return { ...defaults, bindings: undefined, viBindings: undefined, ...Object.fromEntries(given) };
}
