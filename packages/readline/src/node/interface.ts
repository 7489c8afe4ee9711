import { EventEmitter } from "node:events";
import { brand, checkOptions, type OptionRules } from "@ttykit/common";
import { sanitize } from "@ttykit/text";
import { allowMethods } from "../check-options";
import { remember } from "./history";
import { LineLoop } from "./line-loop";
import { checkInterfaceOptions, type ReadLineOptions } from "./options";
import { abortError, abortedBy, Questions } from "./questions";
import { Reader } from "./reader";

interface QuestionOptions {
  /** Aborting withdraws the question, and rejects it with an `AbortError`. */
  signal?: AbortSignal;
}

const QUESTION_RULES: OptionRules<QuestionOptions> = { signal: true };

/**
 * The `Interface` of `node:readline/promises`, on ttykit's editor. It reads only while something
 * waits for input, and keeps a line that nothing is waiting for, where Node would drop it.
 */
export class Interface extends EventEmitter {
  /** The stream that is read. */
  readonly input: NodeJS.ReadableStream;
  /** The stream that is written, if there is one. */
  readonly output: NodeJS.WritableStream | undefined;
  /** Whether the streams are treated as a terminal. */
  readonly terminal: boolean;
  /** Newest first. Changes apply from the next line. */
  history: string[];
  readonly #options: ReadLineOptions;
  readonly #reader: Reader;
  readonly #questions = new Questions(() => {
    this.#reader.cancel();
    this.#askNext();
  });
  /** Lines that have been read, and that nothing has asked for yet. */
  readonly #unclaimed: string[] = [];
  #loop: LineLoop | undefined;
  #prompt: string;
  #prompted = false;
  #paused = false;
  #ended = false;
  #closed = false;
  #scheduled = false;

  static {
    brand(this, "ReadlineInterface.1");
  }

  constructor(options: ReadLineOptions) {
    super();
    checkInterfaceOptions(options);
    const { input, output, signal } = options;
    this.input = input;
    this.output = output;
    this.terminal = Boolean(options.terminal ?? (output as { isTTY?: boolean })?.isTTY);
    this.history = options.history ?? [];
    this.#options = options;
    this.#prompt = options.prompt ?? "> ";
    this.#reader = new Reader(options, this.terminal, {
      onLine: (line) => this.#receive(line),
      onInterrupt: () => this.#interrupt(),
      onEnd: () => {
        this.#ended = true;
        this.#update();
      },
      onError: this.#fail,
    });
    this.on("newListener", () => this.#updateSoon());
    input.on("error", this.#fail);
    if (signal?.aborted) process.nextTick(this.#onAbort);
    else signal?.addEventListener("abort", this.#onAbort);
  }

  /** The text being edited. */
  get line(): string {
    return this.#reader.text;
  }

  /** The cursor's offset in `line`, in UTF-16 units. */
  get cursor(): number {
    return this.#reader.cursor;
  }

  /** Whether the interface has been closed. */
  get closed(): boolean {
    return this.#closed;
  }

  /** The question that is waiting, or else the prompt. */
  getPrompt(): string {
    return this.#questions.query ?? this.#prompt;
  }

  /** Sets what the next `prompt()` shows. */
  setPrompt(prompt: string): void {
    this.#prompt = prompt;
  }

  /** Shows the prompt, or draws it again. The cursor goes to the end of the text. */
  prompt(_preserveCursor?: boolean): void {
    if (this.#closed) return;
    this.#prompted = true;
    if (this.#reader.editing) this.#reader.suspend();
    else this.output?.write(this.getPrompt());
    this.resume();
    this.#read();
  }

  /** Shows the query, and resolves with the next line. */
  question(query: string, options: QuestionOptions = {}): Promise<string> {
    checkOptions("question", options, allowMethods(QUESTION_RULES));
    const { signal } = options;
    if (signal?.aborted) return Promise.reject(abortedBy(signal));
    if (this.#closed) {
      const error = new Error("readline was closed");
      return Promise.reject(Object.assign(error, { code: "ERR_USE_AFTER_CLOSE" }));
    }
    const answer = this.#questions.add(query, signal);
    if (this.#questions.length === 1) this.prompt();
    return answer;
  }

  /** Adds text to the line as if it were typed. Of keys, only Enter and Ctrl-U are known. */
  write(
    data?: string | Buffer | null,
    key?: {
      /** Such as `"return"` or `"u"`. */
      name?: string;
      /** Whether Ctrl is down. Default false. */
      ctrl?: boolean;
    },
  ): void {
    if (this.#closed) return;
    const enter = key?.name === "return" || key?.name === "enter";
    const before = key?.ctrl && key.name === "u" ? this.line.slice(this.cursor) : this.line;
    const added = key ? "\n".repeat(Number(enter)) : String(data ?? "");
    const [first = "", ...others] = added.split(/\r\n?|\n/);
    const lines = [before + first, ...others];
    this.#reader.suspend(lines.pop());
    this.resume();
    for (const line of lines) {
      this.#echo(line);
      this.#receive(line);
    }
    this.#read();
  }

  /** Stops reading, and emits `pause`. */
  pause(): this {
    if (this.#paused) return this;
    this.#paused = true;
    this.#reader.suspend();
    this.emit("pause");
    return this;
  }

  /** Reads on after a pause, and emits `resume`. */
  resume(): this {
    if (!this.#paused || this.#closed) return this;
    this.#paused = false;
    this.emit("resume");
    this.#updateSoon();
    return this;
  }

  /** Lets go of the streams, and emits `close`. */
  close(): void {
    if (this.#closed) return;
    this.#closed = true;
    this.#reader.cancel();
    this.input.removeListener("error", this.#fail);
    this.#options.signal?.removeEventListener("abort", this.#onAbort);
    this.pause();
    this.emit("close");
    this.#loop?.end();
  }

  /** Closes the interface. */
  [Symbol.dispose](): void {
    this.close();
  }

  /** Yields each line until the interface closes. */
  async *[Symbol.asyncIterator](): AsyncIterableIterator<string> {
    if (this.#closed) return;
    const errors: unknown[] = [];
    const onError = (error: unknown) => errors.push(error);
    this.#loop = new LineLoop();
    this.on("error", onError);
    try {
      yield* this.#loop.lines(() => this.#update());
      if (errors.length > 0) throw errors[0];
    } finally {
      this.#loop = undefined;
      this.off("error", onError);
    }
  }

  #receive(line: string): void {
    if (this.#closed) return;
    this.#prompted = false;
    this.#unclaimed.push(line);
    if (this.terminal && remember(this.history, line, this.#options)) {
      this.emit("history", this.history);
    }
    this.#deliver();
  }

  get #wantsLine(): boolean {
    return this.#questions.length > 0 || this.listenerCount("line") > 0 || !!this.#loop?.waiting;
  }

  /** Hands on one line, and lets the program react before the next. */
  #deliver(): void {
    const line = this.#paused || !this.#wantsLine ? undefined : this.#unclaimed.shift();
    if (line === undefined) return;
    this.#updateSoon();
    if (this.#questions.answer(line)) {
      this.#askNext();
      return;
    }
    this.#loop?.push(line);
    this.emit("line", line);
  }

  #askNext(): void {
    this.#prompted = false;
    if (this.#questions.length > 0) this.prompt();
    else this.#updateSoon();
  }

  #update(): void {
    if (this.#closed || this.#paused) return;
    const [early] = this.#unclaimed;
    if (early !== undefined) {
      if (this.#prompted && this.#wantsLine) this.#echo(early);
      this.#deliver();
    } else if (this.#ended) this.#endOfInput();
    else this.#read();
  }

  #updateSoon(): void {
    if (this.#scheduled) return;
    this.#scheduled = true;
    setImmediate(() => {
      this.#scheduled = false;
      this.#update();
    });
  }

  #read(): void {
    if (this.#closed || this.#paused || this.#reader.active) return;
    const listening = this.listenerCount("close") + this.listenerCount("SIGINT") > 0;
    if (this.#unclaimed.length > 0 || this.#ended) this.#updateSoon();
    else if (this.#wantsLine || this.#prompted || listening) {
      this.#reader.start(this.#shownPrompt, this.history);
    }
  }

  get #shownPrompt(): string {
    return this.#prompted ? this.getPrompt() : "";
  }

  /** Shows a line that was not typed at the prompt as if it had been. */
  #echo(line: string): void {
    if (!this.#reader.editing) return;
    this.output?.write(`${this.#shownPrompt}${sanitize(line)}\r\n`);
    this.#prompted = false;
  }

  #interrupt(): void {
    if (this.emit("SIGINT")) this.#updateSoon();
    else this.#abandon(abortError("Aborted with Ctrl+C"));
  }

  #endOfInput(): void {
    if (this.#reader.editing) this.#abandon(abortError("Aborted with Ctrl+D"));
    // Node leaves the question unanswered, which only a program that listens for this can notice.
    else if (this.listenerCount("close") > 0) this.close();
    else this.#abandon(abortError("The input ended before the question was answered"));
  }

  #abandon(error: unknown): void {
    this.close();
    this.#questions.rejectAll(error);
  }

  readonly #onAbort = (): void => this.close();

  readonly #fail = (error: unknown): void => {
    if (this.#closed) return;
    try {
      if (this.#questions.length === 0 || this.listenerCount("error") > 0)
        this.emit("error", error);
    } finally {
      this.#abandon(error);
    }
  };
}
