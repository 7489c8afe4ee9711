import type { Readable } from "node:stream";
import { chunkBytes } from "../channels/streams";
import { decode, nodeEncoding } from "../encoding";
import { absorbError } from "../logging/sink";
import type { SendContext } from "../sending/send-steps";
import type { WaitContext } from "../wait-errors";

export interface SourceEvents {
  data(bytes: Buffer): void;
  end(): void;
  fail(error: unknown): void;
}

/** The end of a connection that is read. */
export interface Source {
  start(events: SourceEvents): void;
  setPaused(paused: boolean): void;
  /** Stops reading, and leaves these bytes for whoever reads next. */
  stop(unread: Buffer): void;
}

/** The end of a connection that is written. */
export interface Target {
  /** Settles when the bytes have been taken, and rejects if the target is gone. */
  write(bytes: Buffer): Promise<void>;
}

/** Reads what is in the buffer, then all new output in its place. */
export function sessionSource({
  program,
  buffer,
}: Pick<WaitContext, "program" | "buffer">): Source {
  const { encoding } = program.settings;
  let stopped = false;
  let release = () => {};
  const source: Source = {
    start(events) {
      const redirect = (text: string) => events.data(Buffer.from(text, nodeEncoding(encoding)));
      const check = () => {
        if (program.abort) events.fail(program.abort.reason);
        else if (program.ended) events.end();
      };
      const stopListening = program.listen(check);
      buffer.redirects.add(redirect);
      release = () => {
        stopListening();
        buffer.redirects.delete(redirect);
      };
      const backlog = buffer.unread.text;
      buffer.replace("");
      if (backlog !== "") redirect(backlog);
      if (!stopped) check();
    },
    setPaused: (paused) => program.setPaused(source, paused && !stopped),
    stop(unread) {
      stopped = true;
      release();
      source.setPaused(false);
      if (unread.length > 0) buffer.replace(decode(unread, encoding) + buffer.unread.text);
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
    setPaused(paused) {
      if (stopped) return;
      if (paused) stream.pause();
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
export function sessionTarget({ program, transcript, sender }: SendContext): Target {
  const options = { timeout: Number.POSITIVE_INFINITY };
  return {
    write(bytes) {
      transcript.input(() => decode(bytes, program.settings.encoding));
      return sender.run(sender.write(bytes), options);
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
