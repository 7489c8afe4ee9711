import { EventEmitter } from "node:events";
import { brand, checkOptions, type OptionRules } from "@ttykit/common";
import { allowMethods } from "../check-options";
import { Dispatcher } from "./dispatcher";
import { abortError, abortedBy, closedError, wrongType } from "./errors";
import { remember } from "./history";
import { Keyboard } from "./keyboard";
import { type CursorPos, measure } from "./measure";
import {
  type AnyCompleter,
  checkInterfaceOptions,
  checkSignal,
  type Key,
  type ReadLineOptions,
} from "./options";

interface QuestionOptions {
  /** Aborting withdraws the question, and rejects its promise with an `AbortError`. */
  signal?: AbortSignal | undefined;
}

/** What `for await` takes lines from. */
interface Lines extends AsyncIterableIterator<string>, AsyncDisposable {
  /** Itself. */
  [Symbol.asyncIterator](): Lines;
}

type Answered = (answer: string) => void;

const QUESTION_RULES: OptionRules<QuestionOptions> = { signal: true };

/**
 * The `Interface` of both `node:readline` and `node:readline/promises`, on ttykit's editor. It
 * keeps a line that nothing is waiting for, where Node would drop it.
 */
export class Interface extends EventEmitter {
  /** The stream that is read. */
  readonly input: NodeJS.ReadableStream;
  /** The stream that is written, if there is one. */
  readonly output: NodeJS.WritableStream | undefined;
  /** Whether the streams are treated as a terminal. */
  readonly terminal: boolean;
  /** Earlier lines, newest first. */
  history: string[];
  /** The most lines that `history` keeps. */
  historySize: number;
  /** Whether a line replaces an older one like it. */
  removeHistoryDuplicates: boolean;
  /** Asked on Tab, if there is one. */
  completer: AnyCompleter | undefined;
  /** How long after a CR an LF is part of the same line end, in milliseconds. */
  crlfDelay: number;
  /** How long a lone Esc waits to become a sequence, in milliseconds. */
  readonly escapeCodeTimeout: number;
  /** The cells from one tab stop to the next. */
  tabSize: number;
  readonly #signal: AbortSignal | undefined;
  readonly #dispatcher: Dispatcher;
  readonly #keyboard: Keyboard | undefined;
  #prompt: string;
  #paused = false;
  /** A cursor that the program has put past the end, for a line that it is about to set. */
  #farCursor: number | undefined;

  static {
    brand(this, "ReadlineInterface.1");
    Object.defineProperty(this.prototype.question, Symbol.for("nodejs.util.promisify.custom"), {
      value: this.prototype.question,
      configurable: true,
    });
  }

  constructor(options: ReadLineOptions);
  /** The same, with the options as arguments. */
  constructor(
    input: NodeJS.ReadableStream,
    output?: NodeJS.WritableStream,
    completer?: AnyCompleter,
    terminal?: boolean,
  );
  constructor(
    first: ReadLineOptions | NodeJS.ReadableStream,
    output?: NodeJS.WritableStream,
    completer?: AnyCompleter,
    terminal?: boolean,
  ) {
    super();
    const hasOptions = typeof first === "object" && first !== null && "input" in first;
    const options = hasOptions ? first : { input: first, output, completer, terminal };
    checkInterfaceOptions(options);
    this.input = options.input;
    this.output = options.output;
    this.terminal = Boolean(options.terminal ?? (this.output as { isTTY?: boolean })?.isTTY);
    this.history = options.history ?? [];
    this.historySize = options.historySize ?? 30;
    this.removeHistoryDuplicates = Boolean(options.removeHistoryDuplicates);
    this.completer = options.completer;
    this.crlfDelay = Math.max(options.crlfDelay || 0, 100);
    this.escapeCodeTimeout = options.escapeCodeTimeout ?? 500;
    this.tabSize = options.tabSize ?? 8;
    this.#prompt = options.prompt ?? "> ";
    this.#signal = options.signal || undefined;

    this.input.on("error", this.#fail);
    this.#dispatcher = new Dispatcher({
      rl: this,
      ask: () => this.#show(true),
      abandonLine: () => this.clearLine(),
      finish: () => this.#close(true),
      onError: this.#fail,
    });
    this.#keyboard = this.terminal ? this.#createKeyboard(options) : undefined;
    this.#dispatcher.source.keyboard = this.#keyboard;
    this.input.on("newListener", this.#onListener);
    this.on("newListener", (name) => this.#dispatcher.noteListener(name));
    this.#dispatcher.wake();
    if (this.#signal?.aborted) process.nextTick(this.#onAbort);
    else this.#signal?.addEventListener("abort", this.#onAbort);
  }

  /** The text being edited. Setting it draws nothing. */
  get line(): string {
    this.#keyboard?.keys.flush();
    return this.#keyboard?.edit.text ?? "";
  }

  set line(text: string) {
    this.#keyboard?.edit.set(String(text), this.cursor);
    this.#farCursor = undefined;
  }

  /** The cursor's offset in `line`, in UTF-16 units. Setting it draws nothing. */
  get cursor(): number {
    this.#keyboard?.keys.flush();
    return this.#farCursor ?? this.#keyboard?.edit.cursor ?? 0;
  }

  set cursor(offset: number) {
    this.#keyboard?.edit.set(this.line, offset);
    this.#farCursor = offset > this.line.length ? offset : undefined;
  }

  /** The index in `history` of the line on show, or -1 for a new line. */
  get historyIndex(): number {
    return this.#keyboard?.edit.walk.index ?? -1;
  }

  set historyIndex(index: number) {
    if (this.#keyboard) this.#keyboard.edit.walk.index = index;
  }

  /** The output's width in cells, or `Infinity` if it has none. */
  get columns(): number {
    return (this.output as { columns?: number } | undefined)?.columns || Infinity;
  }

  /** Whether the interface has been paused or closed. */
  get paused(): boolean {
    return this.#paused;
  }

  /** Whether the interface has been closed. */
  get closed(): boolean {
    return this.#dispatcher.closed;
  }

  /** The question that is waiting, or else the prompt. */
  getPrompt(): string {
    return this.#dispatcher.questions.oldest?.query ?? this.#prompt;
  }

  /** Sets what the next `prompt()` shows. During a question, it rewords the question. */
  setPrompt(prompt: string): void {
    const question = this.#dispatcher.questions.oldest;
    if (question) question.query = prompt;
    else this.#prompt = prompt;
  }

  /** Where the cursor is, counted from the start of the prompt. */
  getCursorPos(): CursorPos {
    return measure(this.getPrompt() + this.line.slice(0, this.cursor), this);
  }

  /** Shows the prompt, or draws it again. Unless preserved, the cursor goes to the line's start. */
  prompt(preserveCursor?: boolean): void {
    if (!this.closed) this.#show(preserveCursor);
  }

  /** Shows the query, and resolves with the next line. */
  question(query: string, options?: QuestionOptions): Promise<string>;
  /** Shows the query, and calls back with the next line. */
  question(query: string, callback: Answered): void;
  /** The same, with a signal that withdraws the question. */
  question(query: string, options: QuestionOptions, callback: Answered): void;
  question(query: string, second?: QuestionOptions | Answered, third?: Answered): unknown {
    const callback = typeof second === "function" ? second : third;
    const options = (typeof second === "object" && second) || {};
    checkOptions("question", options, allowMethods(QUESTION_RULES));
    const signal = options.signal || undefined;
    const dispatcher = this.#dispatcher;
    const ask = (answer: Answered, reject?: (error: unknown) => void) => {
      checkSignal(signal);
      if (signal?.aborted) return reject?.(abortedBy(signal));
      if (this.closed && !dispatcher.hasLeftovers) throw closedError();
      // Programs written with callbacks ask again just to draw the question again.
      if (!reject && dispatcher.questions.length > 0) return this.prompt(true);
      dispatcher.add({ query, answer, reject }, signal);
    };
    return typeof callback === "function" ? ask(callback) : new Promise(ask);
  }

  /** Adds text as if it were typed, or presses a key. */
  write(data?: string | Buffer | null, key?: Key): void {
    if (this.closed) return;
    const dispatcher = this.#dispatcher;
    this.resume();
    dispatcher.stopYielding();
    this.#keyboard?.keys.flush();
    if (this.#keyboard) this._ttyWrite(data?.toString(), key);
    else if (typeof data === "string" || ArrayBuffer.isView(data)) {
      dispatcher.source.piped.add(Buffer.from(data), this.crlfDelay);
    } else if (data !== undefined && !key) throw wrongType("data", "a string or a Buffer");
    if (this.#keyboard) dispatcher.wake();
    else dispatcher.update();
  }

  /** Leaves the line on screen, and starts an empty one under it. */
  clearLine(_direction?: number): void {
    this.#farCursor = undefined;
    if (this.#keyboard) this.#keyboard.edit.endLine();
    else this._writeToOutput("\r\n");
  }

  /** Stops reading, and emits `pause`. */
  pause(): this {
    if (this.#paused) return this;
    this.#paused = true;
    this.#dispatcher.paused = true;
    this.#dispatcher.wake();
    this.emit("pause");
    return this;
  }

  /** Reads on after a pause, and emits `resume`. */
  resume(): this {
    if (!this.#paused || this.closed) return this;
    this.#paused = false;
    this.#dispatcher.paused = false;
    this.#dispatcher.wake();
    this.emit("resume");
    return this;
  }

  /** Lets go of the streams, and emits `close`. What it has not used stays in the input. */
  close(): void {
    this.#close(false);
  }

  /** Closes the interface. */
  [Symbol.dispose](): void {
    this.close();
  }

  /** Yields each line until the interface closes. */
  [Symbol.asyncIterator](): Lines {
    this.#dispatcher.source.comeForward();
    return this.#dispatcher.iterator.open();
  }

  /** Writes the prompt and what is typed. Replace it to hide a password. */
  _writeToOutput(text: string): void {
    if (typeof text !== "string") throw wrongType("text", "a string");
    this.output?.write(text);
  }

  /** Acts on each key. Replace it to filter them. */
  _ttyWrite(text: string | undefined, key?: Key): void {
    this.#farCursor = undefined;
    if (!this.closed) this.#keyboard?.press(text, key);
  }

  /** Draws the prompt and the line again. */
  _refreshLine(): void {
    if (!this.closed) this.#keyboard?.prompt();
  }

  /** `getCursorPos`, under the name that older libraries call. */
  _getCursorPos(): CursorPos {
    return this.getCursorPos();
  }

  #createKeyboard({ captureOutput = true }: ReadLineOptions): Keyboard {
    const dispatcher = this.#dispatcher;
    return new Keyboard({
      settings: this,
      captureOutput,
      isFiltered: () => this._writeToOutput !== WRITE_TO_OUTPUT,
      relay: (text, key) => this._ttyWrite(text, key),
      onLine: (line) => {
        if (this.closed) return;
        if (remember(line, this)) this.emit("history", this.history);
        dispatcher.receive(line);
      },
      onSignal: (key) => this.#onSignal(key),
      onError: this.#fail,
      update: () => dispatcher.update(),
    });
  }

  #show(preserveCursor: boolean | undefined): void {
    const dispatcher = this.#dispatcher;
    if (!dispatcher.prompted) dispatcher.source.comeForward();
    dispatcher.prompted = true;
    this.resume();
    // Raw mode comes first, since an answer can follow the prompt at once.
    dispatcher.wake();
    if (!preserveCursor && this.cursor > 0) this.cursor = 0;
    if (this.#keyboard && !this.closed) this._refreshLine();
    else this._writeToOutput(this.getPrompt());
  }

  #onSignal(key: "interrupt" | "suspend" | "end"): void {
    if (key === "suspend") {
      if (process.platform === "win32" || this.emit("SIGTSTP")) return;
      if (this.#keyboard?.suspend()) this.emit("SIGCONT");
    } else if (key === "end" || !this.emit("SIGINT")) {
      this.#abandon(abortError(`Aborted with Ctrl+${key === "end" ? "D" : "C"}`));
    }
  }

  #close(keepsLines: boolean): void {
    const dispatcher = this.#dispatcher;
    if (this.closed) return;
    this.input.removeListener("error", this.#fail);
    this.input.removeListener("newListener", this.#onListener);
    this.#signal?.removeEventListener("abort", this.#onAbort);
    const wasPaused = this.#paused;
    this.#paused = true;
    dispatcher.close(keepsLines);
    if (!wasPaused) this.emit("pause");
    this.emit("close");
    dispatcher.iterator.end();
  }

  #abandon(error: unknown): void {
    this.close();
    this.#dispatcher.questions.rejectAll(error);
  }

  readonly #onAbort = (): void => this.close();

  readonly #onListener = (name: string | symbol): void => {
    if (name === "keypress" || name === "data") this.#dispatcher.wake();
  };

  readonly #fail = (error: unknown): void => {
    if (this.closed) return;
    const { questions, iterator } = this.#dispatcher;
    const isHandled = questions.oldest?.reject !== undefined || iterator.isOpen;
    try {
      if (iterator.isOpen) iterator.end(error);
      if (!isHandled || this.listenerCount("error") > 0) this.emit("error", error);
    } finally {
      this.#abandon(error);
    }
  };
}

const WRITE_TO_OUTPUT = Interface.prototype._writeToOutput;
