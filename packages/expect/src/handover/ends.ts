import type { Readable } from "node:stream";
import { chunkBytes } from "../channels/streams";
import type { Core } from "../core";
import { decode, nodeEncoding } from "../encoding";
import { absorbError } from "../watching/sink";

export interface SourceEvents {
  data(bytes: Buffer): void;
  end(): void;
  fail(error: unknown): void;
}

/** The end of a connection that is read. */
export interface Source {
  start(events: SourceEvents): void;
  hold(held: boolean): void;
  /** Stops reading, and leaves these bytes for whoever reads next. */
  stop(unread: Buffer): void;
}

/** The end of a connection that is written. */
export interface Target {
  /** Settles when the bytes have been taken, and rejects if the target is gone. */
  write(bytes: Buffer): Promise<void>;
}

/** Reads what is in the buffer, then all new output in its place. */
export function sessionSource(core: Core): Source {
  const { encoding } = core.settings;
  let stopped = false;
  let release = () => {};
  const source: Source = {
    start(events) {
      const tap = (text: string) => events.data(Buffer.from(text, nodeEncoding(encoding)));
      const check = () => {
        if (core.abort) events.fail(core.abort.reason);
        else if (core.ended) events.end();
      };
      const stopListening = core.listen(check);
      core.taps.add(tap);
      release = () => {
        stopListening();
        core.taps.delete(tap);
      };
      const backlog = core.unread.text;
      core.replaceBuffer("");
      if (backlog !== "") tap(backlog);
      if (!stopped) check();
    },
    hold: (held) => core.hold(source, held && !stopped),
    stop(unread) {
      stopped = true;
      release();
      source.hold(false);
      if (unread.length > 0) core.replaceBuffer(decode(unread, encoding) + core.unread.text);
    },
  };
  return source;
}

export function streamSource(stream: Readable): Source {
  let stopped = false;
  let release = () => {};
  return {
    start({ data, end, fail }) {
      const onData = (chunk: string | Uint8Array) => data(chunkBytes(chunk, stream, "utf-8"));
      // A terminal that has been closed reports EIO.
      const onError = (error: NodeJS.ErrnoException) =>
        error.code === "EIO" ? end() : fail(error);
      release = () =>
        stream.off("data", onData).off("end", end).off("close", end).off("error", onError);
      stream.on("data", onData).on("end", end).on("close", end).on("error", onError).resume();
      if (stream.readableEnded || stream.destroyed) end();
    },
    hold(held) {
      if (stopped) return;
      if (held) stream.pause();
      else stream.resume();
    },
    stop(unread) {
      stopped = true;
      release();
      if (stream.listenerCount("data") > 0) {
        stream.resume();
        return;
      }
      stream.pause();
      if (unread.length > 0 && !stream.readableEnded) stream.unshift(unread);
    },
  };
}

/** What a person types is passed on as a keyboard would, with no timeout. */
export function sessionTarget(core: Core): Target {
  const options = { timeout: Number.POSITIVE_INFINITY };
  return {
    write(bytes) {
      core.transcript.input(() => decode(bytes, core.settings.encoding));
      return core.sender.run(core.sender.write(bytes), options);
    },
  };
}

export function streamTarget(stream: NodeJS.WritableStream): Target {
  return {
    write: (bytes) =>
      new Promise((resolve, reject) => {
        if (!stream.writable) return reject(new Error("The stream has closed"));
        stream.write(bytes, (error) => {
          if (!error) return resolve();
          absorbError(stream);
          reject(error);
        });
      }),
  };
}
