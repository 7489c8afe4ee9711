import type { Writable } from "node:stream";
import { InterruptError, isInteractive, print } from "@ttykit/terminal";
import { createStyler } from "@ttykit/text";
import { checkOptions } from "./check";
import { ReadlineError } from "./errors";
import { createHistory, type History } from "./history/history";
import { loadInputrc } from "./inputrc/load";
import type { SkippedLine } from "./inputrc/parse";
import { type Configuration, checkBindings, configure, withBindings } from "./keymaps/configure";
import type { EditingMode, EditorOptions, EditState, Prompt, ReadOptions } from "./options";
import { PrintStream } from "./print-stream";
import { InteractiveRead } from "./read/interactive";
import { readPlain } from "./read/plain";
import { CLOSED, type Request, type Shared } from "./read/request";
import { EMPTY_MEMORY, firstKeyMode } from "./state";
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
  #reading: AbortController | undefined;
  #interactive: InteractiveRead | undefined;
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
    const loop = this.#interactive?.loop;
    if (loop && mode !== this.mode) {
      loop.change({ ...loop.state, mode: firstKeyMode(mode), operator: undefined });
    }
    this.#shared.mode = mode;
  }

  get state(): EditState | undefined {
    const loop = this.#interactive?.loop;
    return loop && !loop.closed ? editState(loop.state) : undefined;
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
    this.#printer ??= new PrintStream(this.#shared.output, () => this.state !== undefined);
    return this.#printer.stream;
  }

  async readLine(prompt?: Prompt, given: ReadOptions = {}): Promise<string | null> {
    checkOptions({ ...given, prompt });
    checkBindings(given.bindings, this.#shared.commands);
    const options = withDefaults(given, this.#options);
    const { signal, limit = DEFAULT_LIMIT } = options;
    signal?.throwIfAborted();
    if (this.#closed) return null;
    if (this.#reading) throw new ReadlineError("BUSY", "The editor is already reading a line");

    const reading = new AbortController();
    const abort = () => reading.abort(signal?.reason);
    signal?.addEventListener("abort", abort);
    this.#reading = reading;
    try {
      const shown = prompt ?? this.#options.prompt ?? "> ";
      return await this.#read({ prompt: shown, options, limit, signal: reading.signal });
    } finally {
      signal?.removeEventListener("abort", abort);
      if (this.#reading === reading) this.#reading = this.#interactive = undefined;
      this.#printer?.flush();
    }
  }

  #read(request: Request): Promise<string | null> {
    const { input, output } = this.#shared;
    // An aborted read lets go of its input at once, so the next may start before it has settled.
    request.signal.addEventListener("abort", () => {
      this.#reading = undefined;
    });
    if (!isInteractive({ input, output })) return readPlain(this.#shared, request);
    this.#interactive = new InteractiveRead(this.#shared, request);
    return this.#interactive.line;
  }

  print(text: string): void {
    this.#printer?.flush();
    print(text, { output: this.#shared.output });
  }

  refresh(): void {
    if (this.state) this.#interactive?.loop.terminal.refresh();
  }

  async close(): Promise<void> {
    this.#closed = true;
    this.#printer?.flush();
    this.#reading?.abort(CLOSED);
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

function createShared(options: EditorOptions): Shared {
  const { inputrc: file, application, env = process.env } = options;
  const commands = new Map(Object.entries(options.commands ?? {}));
  checkBindings(options.bindings, commands);
  checkBindings(options.viBindings, commands);
  let mode = options.mode;
  let configuration: Configuration | undefined;

  const load = (): Configuration => {
    const inputrc = file === false ? undefined : loadInputrc({ file, application, mode, env });
    const configured = configure(inputrc, commands);
    return { ...configured, keymaps: withBindings(configured.keymaps, options, commands) };
  };
  return {
    get input() {
      return options.input ?? process.stdin;
    },
    get output() {
      return options.output ?? process.stdout;
    },
    get mode() {
      return mode ?? this.configuration().settings.mode;
    },
    set mode(chosen) {
      mode = chosen;
    },
    env,
    commands,
    history: createHistory(options.history),
    memory: EMPTY_MEMORY,
    replay: [],
    configuration() {
      configuration ??= load();
      return configuration;
    },
    reload() {
      configuration = undefined;
    },
  };
}
