import { EventEmitter } from "node:events";
import { sanitize } from "@ttykit/text";
import { remember } from "./history";
import { LineLoop } from "./line-loop";
import { checkOptions, type ReadLineOptions } from "./options";
import { abortError, abortedBy, Questions } from "./questions";
import { Reader } from "./reader";

/**
 * The `Interface` of `node:readline/promises`, on ttykit's editor. It reads only while something
 * waits for input, and keeps a line that nothing is waiting for, where Node would drop it.
 */
export class Interface extends EventEmitter {
  readonly input: NodeJS.ReadableStream;
  readonly output: NodeJS.WritableStream | undefined;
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
  readonly #held: string[] = [];
  #loop: LineLoop | undefined;
  #prompt: string;
  #prompted = false;
  #paused = false;
  #ended = false;
  #closed = false;
  #scheduled = false;

  constructor(options: ReadLineOptions) {
    super();
    checkOptions(options);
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

  get cursor(): number {
    return this.#reader.cursor;
  }

  get closed(): boolean {
    return this.#closed;
  }

  getPrompt(): string {
    return this.#questions.query ?? this.#prompt;
  }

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

  question(query: string, { signal }: { signal?: AbortSignal } = {}): Promise<string> {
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
  write(data?: string | Buffer | null, key?: { name?: string; ctrl?: boolean }): void {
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

  pause(): this {
    if (this.#paused) return this;
    this.#paused = true;
    this.#reader.suspend();
    this.emit("pause");
    return this;
  }

  resume(): this {
    if (!this.#paused || this.#closed) return this;
    this.#paused = false;
    this.emit("resume");
    this.#updateSoon();
    return this;
  }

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

  [Symbol.dispose](): void {
    this.close();
  }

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
    this.#held.push(line);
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
    const line = this.#paused || !this.#wantsLine ? undefined : this.#held.shift();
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
    const [early] = this.#held;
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
    if (this.#held.length > 0 || this.#ended) this.#updateSoon();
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
