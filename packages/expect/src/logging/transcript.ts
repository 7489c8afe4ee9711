import { messageOf, type OptionRules } from "@ttykit/common";
import { sanitize } from "@ttykit/text";
import type { LogTarget, Size } from "../options";
import { describeStatus, type Program } from "../program";
import { checkRecordOptions, createRecorder, type RecordOptions } from "./asciicast";
import type { LogFormat } from "./format";
import { type Masker, Secrets } from "./secrets";
import { openSink, type Sink } from "./sink";

/** A log, trace or recording that is being written. It closes with the session at the latest. */
export interface Log extends Disposable {
  /** Stops the writing. A file is closed, and a stream is left open. */
  close(): void;
}

/** What goes into a log, besides notes. */
export interface LogOptions {
  /** What the program prints. Default `true`. */
  output?: boolean;
  /** What is sent to it. Default `false`. */
  input?: boolean;
}

export const LOG_OPTIONS: OptionRules<LogOptions> = { output: ["boolean"], input: ["boolean"] };

/**
 * The one way from a session to its logs, traces and recordings, so none can miss the masking of
 * secrets. Each of them is a `LogFormat`, which turns events into text, and a `Sink`, which takes
 * the text. A slow sink pauses the program, and a failed one is dropped with a warning.
 */
export class Transcript {
  readonly secrets = new Secrets();
  readonly #program: Program;
  readonly #masker: Masker;
  readonly #formats = new Map<LogFormat, Sink>();
  #muted: LogTarget | undefined;

  constructor(program: Program) {
    this.#program = program;
    this.#masker = this.secrets.masker();
  }

  startLog(target: LogTarget, { output = true, input = false }: LogOptions = {}): Log {
    const encoding = this.#program.settings.encoding === "bytes" ? "latin1" : "utf-8";
    return this.#start("log", target, encoding, ({ write }) => ({
      copiesTo: output ? target : undefined,
      output: (text) => output && target !== this.#muted && write(text),
      input: input ? write : undefined,
      note: write,
    }));
  }

  logsTo(target: LogTarget): boolean {
    return [...this.#formats.keys()].some(({ copiesTo }) => copiesTo === target);
  }

  /** Keeps output from a log whose stream is showing it anyway, until the result is called. */
  mute(target: LogTarget): () => void {
    this.#muted = target;
    return () => {
      this.#muted = undefined;
    };
  }

  startTrace(target: LogTarget): Log {
    return this.#start("trace", target, "utf-8", (sink) => {
      const trace = (line: string) => sink.write(`[${this.#program.name}] ${sanitize(line)}\n`);
      return {
        trace,
        output: (text) => trace(`received "${text}"`),
        input: (text) => trace(`sent "${text}"`),
        note: (text) => trace(`note "${text}"`),
        resize: ({ columns, rows }) => trace(`resized to ${columns}x${rows}`),
      };
    });
  }

  startRecording(target: LogTarget, options: RecordOptions): Log {
    if (typeof target === "object" && target !== null && "append" in target && target.append) {
      throw new TypeError("A recording has one header, so it cannot be appended to a file");
    }
    checkRecordOptions(options);
    return this.#start("recording", target, "utf-8", (sink) =>
      createRecorder(sink.write, this.#program.size, this.#program.settings.encoding, options),
    );
  }

  output(text: string): void {
    // With no log too, so that one which starts in the middle of a secret misses all of it.
    this.#show(this.#masker.write(text));
  }

  input(text: () => string): void {
    for (const format of this.#formats.keys()) format.input?.(this.#mask(text()));
  }

  trace(line: () => string): void {
    for (const format of this.#formats.keys()) format.trace?.(this.#mask(line()));
  }

  note(text: string): void {
    for (const format of this.#formats.keys()) format.note(this.#mask(text));
  }

  resize(size: Size): void {
    for (const format of this.#formats.keys()) format.resize?.(size);
  }

  /** The output has ended. Logs stay open for notes, and for the matches that are still to come. */
  end(): void {
    this.#show(this.#masker.end());
    const { status } = this.#program;
    this.trace(() => (status ? describeStatus(status) : "the output ended"));
    for (const sink of this.#formats.values()) sink.rest?.();
    // A program may close its terminal before it exits.
    const stop = this.#program.listen(() => noteExit());
    const noteExit = () => {
      const exited = this.#program.status;
      if (!exited) return;
      stop();
      for (const format of this.#formats.keys()) format.exit?.(exited);
    };
    noteExit();
  }

  close(): void {
    for (const sink of this.#formats.values()) sink.close();
    this.#formats.clear();
  }

  #mask(text: string): string {
    return this.secrets.mask(text);
  }

  #show(text: string): void {
    if (text !== "") for (const format of this.#formats.keys()) format.output(text);
  }

  #start(
    kind: string,
    target: LogTarget,
    encoding: BufferEncoding,
    createFormat: (sink: Sink) => LogFormat,
  ): Log {
    const program = this.#program;
    let format: LogFormat | undefined;
    let open = true;
    let failed = false;
    const stop = () => {
      open = false;
      if (format) this.#formats.delete(format);
      sink.close();
    };
    const close = () => {
      const withheld = this.#masker.peek();
      if (withheld !== "") format?.output(withheld);
      stop();
    };
    const log = { close, [Symbol.dispose]: close };
    const sink = openSink(target, encoding, {
      busy: (busy) => program.setPaused(log, busy && open),
      failed(error) {
        // A write may fail after the log has closed, and is lost all the same.
        if (failed) return;
        failed = true;
        stop();
        process.emitWarning(
          `The ${kind} of ${program.name} has stopped: ${messageOf(error)}`,
          "ExpectWarning",
        );
      },
    });
    format = createFormat(sink);
    if (open) this.#formats.set(format, sink);
    if (program.ended) sink.rest?.();
    return log;
  }
}
