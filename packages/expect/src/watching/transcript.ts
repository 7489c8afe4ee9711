import { sanitize } from "@ttykit/text";
import type { Core } from "../core";
import { describeStatus } from "../failures";
import type { LogTarget, Size } from "../options";
import { createRecorder, type RecordOptions } from "./asciicast";
import type { Masker } from "./secrets";
import { openSink, type Sink } from "./sink";

/** A log, trace or recording that is being written. It closes with the session at the latest. */
export interface Log extends Disposable {
  close(): void;
}

/** One format of a session's events. All text has had its secrets masked. */
export interface Observer {
  readonly copiesTo?: LogTarget;
  output(text: string): void;
  note(text: string): void;
  input?(text: string): void;
  resize?(size: Size): void;
  trace?(line: string): void;
}

/** The one way from a session to its logs, traces and recordings, so none can miss the masking. */
export class Transcript {
  readonly #core: Core;
  readonly #masker: Masker;
  readonly #observers = new Map<Observer, Sink>();
  #muted: LogTarget | undefined;

  constructor(core: Core) {
    this.#core = core;
    this.#masker = core.secrets.masker();
  }

  startLog(target: LogTarget): Log {
    const encoding = this.#core.settings.encoding === "bytes" ? "latin1" : "utf-8";
    return this.#start("log", target, encoding, ({ write }) => ({
      copiesTo: target,
      output: (text) => target !== this.#muted && write(text),
      note: write,
    }));
  }

  logsTo(target: LogTarget): boolean {
    return [...this.#observers.keys()].some(({ copiesTo }) => copiesTo === target);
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
      const trace = (line: string) => sink.write(`[${this.#core.name}] ${sanitize(line)}\n`);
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
    return this.#start("recording", target, "utf-8", (sink) =>
      createRecorder(sink.write, this.#core.size, this.#core.settings.encoding, options),
    );
  }

  output(text: string): void {
    // With no observer too, so that one which starts in the middle of a secret misses all of it.
    this.#show(this.#masker.write(text));
  }

  input(text: () => string): void {
    for (const observer of this.#observers.keys()) observer.input?.(this.#mask(text()));
  }

  trace(line: () => string): void {
    for (const observer of this.#observers.keys()) observer.trace?.(this.#mask(line()));
  }

  note(text: string): void {
    for (const observer of this.#observers.keys()) observer.note(this.#mask(text));
  }

  resize(size: Size): void {
    for (const observer of this.#observers.keys()) observer.resize?.(size);
  }

  /** The output has ended. Logs stay open for notes, and for the matches that are still to come. */
  end(): void {
    this.#show(this.#masker.end());
    const { status } = this.#core;
    this.trace(() => (status ? describeStatus(status) : "the output ended"));
    for (const sink of this.#observers.values()) sink.rest?.();
  }

  close(): void {
    for (const sink of this.#observers.values()) sink.close();
    this.#observers.clear();
  }

  #mask(text: string): string {
    return this.#core.secrets.mask(text);
  }

  #show(text: string): void {
    if (text !== "") for (const observer of this.#observers.keys()) observer.output(text);
  }

  #start(
    kind: string,
    target: LogTarget,
    encoding: BufferEncoding,
    format: (sink: Sink) => Observer,
  ): Log {
    const core = this.#core;
    let observer: Observer | undefined;
    let open = true;
    const stop = () => {
      open = false;
      if (observer) this.#observers.delete(observer);
      sink.close();
    };
    const close = () => {
      const held = this.#masker.peek();
      if (held !== "") observer?.output(held);
      stop();
    };
    const log = { close, [Symbol.dispose]: close };
    const sink = openSink(target, encoding, {
      busy: (busy) => core.hold(log, busy && open),
      failed(error) {
        if (!open) return;
        stop();
        const reason = error instanceof Error ? error.message : String(error);
        process.emitWarning(`The ${kind} of ${core.name} has stopped: ${reason}`, "ExpectWarning");
      },
    });
    observer = format(sink);
    if (open) this.#observers.set(observer, sink);
    if (core.ended) sink.rest?.();
    return log;
  }
}
