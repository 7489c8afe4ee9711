import { afterTurn, builtin, type OptionRules } from "@ttykit/common";
import { sanitize } from "@ttykit/text";
import { systemError } from "../errors";
import { checkLiteral, type LogTarget } from "../options";

const FILE_MODE = 0o600;
const LOG_FILE_OPTIONS: OptionRules<Extract<LogTarget, { file: string }>> = {
  file: true,
  append: true,
};

export interface Sink {
  write(text: string): void;
  /** Little more is coming, and `close` may never be called, so hold nothing open. */
  rest?(): void;
  close(): void;
}

export interface SinkEvents {
  /** Whether the target has asked for a pause. */
  busy(busy: boolean): void;
  failed(error: unknown): void;
}

/** Opens a target. Only a file is closed with the sink; a stream stays its owner's. */
export function openSink(target: LogTarget, encoding: BufferEncoding, events: SinkEvents): Sink {
  const sink = open(target, encoding, events);
  let closed = false;
  return {
    write(text) {
      if (closed || text === "") return;
      try {
        sink.write(text);
      } catch (error) {
        events.failed(error);
      }
    },
    rest: () => sink.rest?.(),
    close() {
      if (!closed) sink.close();
      closed = true;
    },
  };
}

function open(target: LogTarget, encoding: BufferEncoding, events: SinkEvents): Sink {
  if (typeof target === "function") return functionSink(target, events);
  if (typeof target === "object" && target !== null) {
    if ("write" in target) return streamSink(target, encoding, events);
    checkLiteral("A log file", target, LOG_FILE_OPTIONS);
    if (typeof target.file === "string") return fileSink(target.file, target.append, encoding);
  }
  throw new TypeError("A log must be a stream, a function or { file }");
}

function functionSink(target: (text: string) => unknown, events: SinkEvents): Sink {
  return {
    write(text) {
      const result = target(text) as Partial<PromiseLike<unknown>> | null | undefined;
      if (typeof result?.then === "function") result.then(undefined, events.failed);
    },
    close() {},
  };
}

/** Writes at once, so the file is complete whenever and however the process ends. */
function fileSink(file: string, append: boolean | undefined, encoding: BufferEncoding): Sink {
  const fs = builtin("node:fs");
  const path = builtin("node:path").resolve(file);
  let fd: number | undefined;
  try {
    fd = fs.openSync(path, append ? "a" : "w", FILE_MODE);
  } catch (error) {
    throw systemError(`Cannot write to ${sanitize(file)}`, error);
  }
  const close = () => {
    if (fd !== undefined) fs.closeSync(fd);
    fd = undefined;
  };
  return {
    write: (text) => fs.appendFileSync(fd ?? path, text, { encoding, mode: FILE_MODE }),
    rest: close,
    close,
  };
}

/** After a failed write the stream is about to emit the error, which would end the process. */
export function absorbError(stream: NodeJS.WritableStream): void {
  if (stream.listenerCount("error") === 0) stream.once("error", () => {});
}

type OnError = (error: unknown) => void;

// One listener serves all the sinks of a stream, so that any number of sessions can share it.
const watched = new WeakMap<NodeJS.WritableStream, Set<OnError>>();

function reportError(this: NodeJS.WritableStream, error: unknown): void {
  for (const onError of watched.get(this) ?? []) onError(error);
}

/** A stream may fail with no write, as when its file cannot be opened. Returns what stops this. */
function watchErrors(stream: NodeJS.WritableStream, onError: OnError): () => void {
  const watchers = watched.get(stream) ?? new Set();
  watched.set(stream, watchers);
  if (watchers.size === 0) stream.on?.("error", reportError);
  watchers.add(onError);
  return () => {
    if (watchers.delete(onError) && watchers.size === 0) stream.off?.("error", reportError);
  };
}

function streamSink(
  stream: NodeJS.WritableStream,
  encoding: BufferEncoding,
  events: SinkEvents,
): Sink {
  const stopWatching = watchErrors(stream, events.failed);
  let unfinished = 0;
  const written = (error?: Error | null) => {
    if (--unfinished === 0) events.busy(false);
    if (!error) return;
    events.failed(error);
    absorbError(stream);
  };
  return {
    write(text) {
      unfinished++;
      if (!stream.write(text, encoding, written) && unfinished > 0) events.busy(true);
    },
    close() {
      events.busy(false);
      // A file that is still being opened may yet fail, and any stream emits its error a tick late.
      if ("pending" in stream && stream.pending) stream.once("ready", stopWatching);
      else afterTurn(stopWatching);
    },
  };
}
