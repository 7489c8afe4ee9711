import type { Output } from "@ttykit/terminal";
import { loadedExtras } from "../load";
import type { Writer } from "./context-types";

const ignore = () => {};

/**
 * `open` is first called when the stream is needed, since Node is slow to create its standard
 * streams. After a write fails, the rest are dropped.
 */
export function createWriter(open: () => Output, onFailure: (error: Error) => void = ignore) {
  let failed = false;
  const onWritten = (error?: Error | null) => {
    if (!error || failed) return;
    failed = true;
    // The same error is about to be emitted, and with no listener it would end the process.
    open().on("error", ignore);
    onFailure(error);
  };
  // A loop that never yields would not see the callback.
  const checkNow = (stream: Output) => onWritten(stream.errored);
  const write = (data: string | Uint8Array) => {
    if (failed) return;
    const stream = open();
    stream.write(data, onWritten);
    checkNow(stream);
  };
  const writer: Writer = {
    write,
    print(text = "") {
      const output = open();
      const extras = output.isTTY ? loadedExtras() : undefined;
      if (!extras || failed) return write(`${text}\n`);
      extras.print(`${text}\n`, { output });
      checkNow(output);
    },
    drain: () => drained(open()),
    get stream() {
      return open();
    },
    get isTTY() {
      return open().isTTY === true;
    },
    get columns() {
      return open().columns;
    },
    get env() {
      return open().env ?? process.env;
    },
  };
  return writer;
}

/** Always takes a turn of the event loop, so that a loop around it can be interrupted. */
function drained(stream: Output): Promise<void> {
  return new Promise((resolve) => {
    if (!stream.writableNeedDrain) return void setImmediate(resolve);
    const done = () => {
      stream.off("drain", done).off("close", done);
      resolve();
    };
    stream.on("drain", done).on("close", done);
  });
}

/** A stream that hands each chunk to `take` before `write` returns. */
export function createSink(take: (chunk: Buffer) => void): Output {
  const { Writable } = process.getBuiltinModule("node:stream");
  return new Writable({
    write(chunk: Buffer, _encoding, done) {
      try {
        take(chunk);
      } catch (error) {
        return done(error as Error);
      }
      done();
    },
  });
}
