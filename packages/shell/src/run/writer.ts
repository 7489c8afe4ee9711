import type { Output } from "@ttykit/terminal";
import { loadedExtras } from "../load";
import type { Writer } from "./context-types";

const ignore = () => {};

/** After a write fails, the rest are dropped. Its functions may be taken off the object. */
export class StreamWriter implements Writer {
  readonly #open: () => Output;
  readonly #onFailure: (error: Error) => void;
  #failed = false;

  /** `open` is first called when the stream is needed: Node is slow to create its own. */
  constructor(open: () => Output, onFailure: (error: Error) => void = ignore) {
    this.#open = open;
    this.#onFailure = onFailure;
  }

  get stream(): Output {
    return this.#open();
  }

  get isTTY(): boolean {
    return this.stream.isTTY === true;
  }

  get columns(): number | undefined {
    return this.stream.columns;
  }

  get env(): Writer["env"] {
    return this.stream.env ?? process.env;
  }

  readonly write = (data: string | Uint8Array): void => {
    if (this.#failed) return;
    this.stream.write(data, this.#onWritten);
    // A loop that never yields would not see the callback.
    this.#onWritten(this.stream.errored);
  };

  readonly print = (text: unknown = ""): void => {
    const extras = this.isTTY && !this.#failed ? loadedExtras() : undefined;
    if (!extras) {
      this.write(`${text}\n`);
      return;
    }
    extras.print(`${text}\n`, { output: this.stream });
    this.#onWritten(this.stream.errored);
  };

  readonly drain = (): Promise<void> => drained(this.stream);

  readonly #onWritten = (error?: Error | null): void => {
    if (!error || this.#failed) return;
    this.#failed = true;
    // The same error is about to be emitted, and with no listener it would end the process.
    this.stream.on("error", ignore);
    this.#onFailure(error);
  };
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
