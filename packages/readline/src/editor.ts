import type { Writable } from "node:stream";
import { checkInteger } from "@ttykit/common";
import { InterruptError, isInteractive, print } from "@ttykit/terminal";
import { createStyler } from "@ttykit/text";
import { checkEditorOptions, checkMode, createReadCheck } from "./check-options";
import { checkBindings } from "./configuration";
import { ReadlineError } from "./errors";
import type { History } from "./history/history";
import type { SkippedLine } from "./inputrc/parse";
import type { EditingMode, EditorOptions, EditState, Prompt, ReadOptions } from "./options";
import { PrintStream } from "./print-stream";
import { CommandMarks } from "./prompt-marks";
import { type OpenBox, usesBox } from "./read/box";
import { DeferredRead } from "./read/deferred";
import { createResources, type EditorResources } from "./read/editor-resources";
import { InteractiveRead } from "./read/interactive";
import type { EditLoop } from "./read/loop";
import { startPlainRead } from "./read/plain";
import type { Read, ReadRequest } from "./read/request";
import { firstKeyMode } from "./state";
import { editState } from "./view/prompts";

/** What an editor can do on its streams, with its default options. */
export interface Features {
  /** Keys edit the line. When false, plain lines are read. */
  readonly editing: boolean;
  /** The output shows colour. */
  readonly color: boolean;
  /** Accepted lines are added to history. */
  readonly history: boolean;
  /** Tab asks a completer. */
  readonly completion: boolean;
  /** The rest of a line is offered after the cursor. */
  readonly suggestions: boolean;
}

/**
 * Reads lines from one pair of streams, one at a time: with editing on a terminal, and plainly from
 * a pipe or file. It exists to keep what outlasts a line, such as the history, the kill ring and
 * the key bindings. Iterating yields each line until input ends; Ctrl-C there only discards the
 * line.
 */
export interface Editor extends AsyncIterable<string>, Disposable, AsyncDisposable {
  /** The line, or `null` at the end of input. Ctrl-C rejects with `InterruptError`. */
  readLine(prompt?: Prompt, options?: ReadOptions): Promise<string | null>;
  /** Writes a line, above the one being edited if there is one. */
  print(text: string): void;
  /** Draws the edit again, for a prompt or hint that depends on something outside it. */
  refresh(): void;
  /**
   * With `promptMarks`, tells the terminal that the last line's command has ended, and its exit
   * status. Without a call, the next prompt ends it with no status.
   */
  reportStatus(status: number): void;
  /** Ends a read in progress, and every later one, with `null`. */
  close(): Promise<void>;
  /** A stream that writes above the line being edited, as for `new console.Console(stream)`. */
  readonly stream: Writable;
  /** The earlier lines, which a program may read and change. */
  readonly history: History;
  /** Emacs or vi keys. Setting it also changes an edit in progress. */
  mode: EditingMode;
  /** The edit in progress, if there is one. */
  readonly state: EditState | undefined;
  /** What is live on these streams, with the default options. */
  readonly features: Features;
  /** The lines of the inputrc that had no effect, and why. */
  readonly skippedInputrc: readonly SkippedLine[];
}

const DEFAULT_LIMIT = 64 * 2 ** 20;

let boxCode: typeof import("./box/index") | undefined;

async function loadBoxCode(): Promise<void> {
  boxCode = await import("./box/index");
}

/**
 * Makes an editor. It touches no stream or file until it is used.
 *
 * @example
 * ```ts
 * import { createEditor } from "@ttykit/readline";
 *
 * const editor = createEditor({ history: { file: "~/.myapp_history" } });
 * const name = await editor.readLine("Name: ");
 * if (name !== null) editor.print(`Hello, ${name}`);
 * await editor.close();
 * ```
 */
export function createEditor(options: EditorOptions = {}): Editor {
  return new LineEditor(options);
}

class LineEditor implements Editor {
  readonly #options: EditorOptions;
  readonly #resources: EditorResources;
  readonly #checkRead: ReturnType<typeof createReadCheck>;
  readonly #marks = new CommandMarks();
  #read: (Read & { readonly loop?: EditLoop }) | undefined;
  #openBox: OpenBox | undefined;
  #printer: PrintStream | undefined;
  #closed = false;

  constructor(options: EditorOptions) {
    checkEditorOptions(options);
    this.#checkRead = createReadCheck(options);
    this.#options = options;
    this.#resources = createResources(options);
  }

  get history(): History {
    return this.#resources.history;
  }

  get mode(): EditingMode {
    const state = this.state;
    if (!state) return this.#resources.mode;
    return state.mode === "emacs" ? "emacs" : "vi";
  }

  set mode(mode: EditingMode) {
    checkMode(mode);
    const loop = this.#loop;
    if (loop && mode !== this.mode) {
      loop.change({ ...loop.state, mode: firstKeyMode(mode), operator: undefined });
    }
    this.#resources.mode = mode;
  }

  get state(): EditState | undefined {
    return this.#loop && editState(this.#loop.state);
  }

  get features(): Features {
    const { input, output } = this.#resources;
    const { complete, suggest, history, remember, mask } = this.#options;
    const editing = isInteractive({ input, output });
    const open = mask === undefined;
    const adds = history?.autoAdd !== false && history?.limit !== 0 && remember !== false;
    const completes = editing && open && complete !== undefined;
    return {
      editing,
      color: editing && createStyler(output)("red", "text") !== "text",
      history: input.isTTY === true && open && adds,
      completion: completes && this.#resources.configuration().settings.completion,
      suggestions: editing && open && Boolean(suggest),
    };
  }

  get skippedInputrc(): readonly SkippedLine[] {
    return this.#resources.configuration().skipped;
  }

  get stream(): Writable {
    return this.#usePrinter().stream;
  }

  #usePrinter(): PrintStream {
    const isStarting = () => this.#read instanceof DeferredRead && !this.#read.loop;
    this.#printer ??= new PrintStream(
      this.#resources.output,
      () => this.#loop !== undefined || isStarting(),
    );
    return this.#printer;
  }

  async readLine(prompt?: Prompt, given: ReadOptions = {}): Promise<string | null> {
    this.#checkRead(prompt, given);
    checkBindings({ ...given.bindings, ...given.viBindings }, this.#resources.commands);
    const options = withDefaults(given, this.#options);
    const { signal, limit = DEFAULT_LIMIT } = options;
    signal?.throwIfAborted();
    if (this.#closed) return null;
    if (this.#read) throw new ReadlineError("BUSY", "The editor is already reading a line");

    const resources = this.#resources;
    const request = { prompt: prompt ?? this.#options.prompt ?? "> ", options, limit };
    const editing = isInteractive({ input: resources.input, output: resources.output });
    const marks = editing && options.promptMarks ? this.#marks : undefined;
    marks?.end();
    const read = editing ? this.#startEdit(request) : startPlainRead(resources, request);
    const abort = () => this.#read === read && this.#stop("aborted");
    this.#read = read;
    signal?.addEventListener("abort", abort);
    try {
      const line = await read.line;
      if (line !== null) marks?.start(resources.output);
      return line;
    } finally {
      signal?.removeEventListener("abort", abort);
      if (this.#read === read) this.#read = undefined;
      this.#printer?.flush();
    }
  }

  #startEdit(request: ReadRequest): InteractiveRead | DeferredRead {
    if (!usesBox(request.options)) return new InteractiveRead(this.#resources, request);
    const start = () => {
      this.#openBox ??= boxCode?.boxesFor(this.#options, () => this.#usePrinter());
      return new InteractiveRead(this.#resources, { ...request, openBox: this.#openBox });
    };
    return boxCode ? start() : new DeferredRead(loadBoxCode(), start, request.options.signal);
  }

  /** The next read may start before this one has settled. */
  #stop(outcome: "ended" | "aborted"): void {
    const read = this.#read;
    this.#read = undefined;
    read?.stop(outcome);
  }

  /** The loop of the edit in progress. */
  get #loop(): EditLoop | undefined {
    const loop = this.#read?.loop;
    return loop?.closed ? undefined : loop;
  }

  print(text: string): void {
    this.#printer?.flush();
    print(text, { output: this.#resources.output });
  }

  refresh(): void {
    this.#loop?.terminal.refresh();
  }

  reportStatus(status: number): void {
    checkInteger("status", status, -(2 ** 31), 2 ** 32);
    this.#marks.end(status);
  }

  async close(): Promise<void> {
    this.#closed = true;
    this.#printer?.flush();
    this.#stop("ended");
    this.#marks.end();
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
